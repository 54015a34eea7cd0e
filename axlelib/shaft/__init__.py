"""The wing for shafts: their mechanics, their files, and the steps and figures of their reports."""
