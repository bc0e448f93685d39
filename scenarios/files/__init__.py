"""Where an input comes from: a path, or a DataFrame that stands for one."""
