"""Figures fit for a paper. They never touch pyplot, so a server's threads can draw them."""

from isletsweep.results.figures.curves import curves, sensitivity_figure
from isletsweep.results.figures.files import write_set
from isletsweep.results.figures.film import islet_film
from isletsweep.results.figures.islet import islet_figure
from isletsweep.results.figures.maps import heatmap, overview
from isletsweep.results.figures.style import FORMATS, render
from isletsweep.results.figures.traces import trace_figure
