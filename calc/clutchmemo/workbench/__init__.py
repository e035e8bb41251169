"""The workbench: a page in the browser over the design files of one folder."""
