# Each scenario is computed beside the study, and the report maps where the two differ.
# ITU-R P.1546 takes less from the terrain than P.1812, and takes the sea as land.
p1546:
  census:
    model: p1546
