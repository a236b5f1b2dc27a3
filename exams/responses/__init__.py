"""From a table, a folder or a zip to each student's answers. Nothing here grades one."""
