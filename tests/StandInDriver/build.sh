#!/bin/sh
# Builds the stand-in driver in a folder. To use it, put that folder in LD_LIBRARY_PATH and in STAND_IN_FOLDER.
set -e
sources=$(dirname "$0")
mkdir -p "$1"
cp "$sources/ptx.h" "$sources/ptx-to-c.sed" "$1"
cc -shared -fPIC -O1 -o "$1/libcuda.so.1" "$sources/driver.c" -ldl
