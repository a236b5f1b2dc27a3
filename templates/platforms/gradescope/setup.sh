#!/usr/bin/env bash
# Gradescope runs this once, to build the image. Everything but Python is in the zip.
set -euo pipefail
cd "$(dirname "$0")"
[ -f key.json ] || cd /autograder/source

if ! command -v python3 > /dev/null; then
    apt-get update
    DEBIAN_FRONTEND=noninteractive apt-get install -y python3
fi
if ! python3 -c 'import sys; sys.exit(sys.version_info < (3, 10))'; then
    echo "This autograder needs Python 3.10 or later: choose Ubuntu 22.04 or a later image." >&2
    exit 1
fi

# A grader that cannot run should fail the build, and not the first student.
python3 -E -s -m eigendrill.exports.gradescope_runtime --check
