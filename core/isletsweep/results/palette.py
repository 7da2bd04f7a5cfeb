"""The colours that figures, the terminal and the page share. Importing this loads no library."""

# Okabe and Ito's palette, which stays distinct under the common kinds of colour blindness.
BLUE, ORANGE, GREEN, VERMILION = "#0072B2", "#E69F00", "#009E73", "#D55E00"
SKY, PINK, YELLOW, GREY = "#56B4E9", "#CC79A7", "#F0E442", "#555555"
SERIES = (BLUE, ORANGE, GREEN, PINK, SKY, VERMILION, GREY)

RESTING = "#DCDCE4"
"""Stands in for a metric that needs a rhythm, where too few cells oscillate."""

REGIME_COLOURS = {
    "quiescent": "#3B3B4F",
    "population_1_only": SKY,
    "resonant": GREEN,
    "synchronised": "#F5DE6B",
    "incoherent": PINK,
    "tonic": VERMILION,
    "unresolved": "#B8B8B8",
}
