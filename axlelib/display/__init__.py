"""Results as a reader sees them: worked steps, tables and figures."""
