"""The values that the papers print, beside the true ones."""
