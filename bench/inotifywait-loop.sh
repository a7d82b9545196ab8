#!/bin/bash
# The usual home-made watch folder: one process for each event.
# Usage: inotifywait-loop.sh BINARY JOBS, in a folder whose inbox/ holds that many jobs.
set -eu
mkdir watched
coproc events { exec inotifywait --monitor --event moved_to --format %f watched 2>&1; }
trap 'kill "$events_PID"' EXIT
read -r <&"${events[0]}" # Setting up watches.
read -r <&"${events[0]}" # Watches established.
mv inbox/* watched/
for ((done = 0; done < $2; done++)); do
	read -r name <&"${events[0]}"
	"$1" run "watched/$name" >/dev/null
	rm "watched/$name"
done
