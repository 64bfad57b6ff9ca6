# An overlay for office.yaml: a round with a stop, and back to the start, facing as it began.
mission:
  waypoints:
    - {x: 6, y: 5.8}
    - {x: 16, y: 9.5, heading_deg: 90, wait: 2}
    - {x: 11, y: 5.8}
  goal: {x: 1.5, y: 1.5, heading_deg: 0}
  time_limit: 300
