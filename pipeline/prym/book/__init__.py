"""From a directory of proved tables to the web edition and the PDF."""
