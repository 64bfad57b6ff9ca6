# Whether a CSV file keeps the body (radius 0.25) out of the stairwell, and slow in the doorway, of
# examples/zones-plugin/zones.yaml.
keeps_out() { awk -F, 'NR > 1 && sqrt(($2 - 6)^2 + ($3 - 4.3)^2) < 1.25 { exit 1 }' "$1"; }
goes_slowly() { awk -F, 'NR > 1 && sqrt(($2 - 14)^2 + ($3 - 4)^2) < 2.25 && $5 > 0.305 { exit 1 }' "$1"; }
