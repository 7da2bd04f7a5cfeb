"""How far like cells lie together, and the swapping algorithm that changes it."""

from isletsweep.sorting.history import Direction, Sorting, sort
from isletsweep.sorting.measures import clusters, node_sortedness, population_sortedness, sortedness
