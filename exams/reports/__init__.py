"""The files of a results folder: grades, details, the class report and feedback sheets."""
