"""Reading design files and tables, against the declarations that it is handed."""
