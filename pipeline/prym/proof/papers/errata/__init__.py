"""What the papers print, enclosed."""
