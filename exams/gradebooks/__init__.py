"""A platform's gradebook as it was downloaded, and the same file with the totals filled in."""
