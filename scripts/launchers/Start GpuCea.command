#!/bin/sh
# Opens GpuCea in your browser. The project is the folder that you name, or else GpuCea in your Documents.
exec "$(dirname "$0")/gpucea" app "${1:-$HOME/Documents/GpuCea}"
