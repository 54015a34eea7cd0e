"""Numbers in, frozen results out. No text, files or plots, and no import but numpy."""
