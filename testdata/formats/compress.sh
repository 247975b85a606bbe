#!/bin/sh
# Writes the compressed samples with the programs bzip2 and xz. Run it in this folder.
lines() { seq -f '%g,1' 400; }
lines | bzip2 -1 > lines.bz2
lines | xz -0 -T1 > lines.xz
lines | xz -0 -T1 --check=crc32 > lines-crc32.xz
lines | xz -9 -T2 --check=sha256 --block-size=1000 > lines-sha256-blocks.xz
lines | xz -0 -T1 --check=none > lines-unchecked.xz
lines | xz -T1 --delta --lzma2 > lines-delta.xz
