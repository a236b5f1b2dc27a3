"""From an exam file and a roster to a key and the printed papers. Start at `build`."""
