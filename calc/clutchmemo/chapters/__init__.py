"""The calculations: one module for each chapter, in a folder for each kind of design."""
