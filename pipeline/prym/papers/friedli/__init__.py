"""Friedli 1918: how annuities and reserves answer to the basis, Woolhouse's formula, and de Moivre's law."""
