"""Reading users' CSV files and workbooks."""
