"""The working behind each check of a cam. It is imported only when a working is asked for."""
