"""Text, Sage graphics and TikZ for shapes, diagrams and paths."""
