#!/bin/bash
# Run a deck under Slurm. Submit it again with the same arguments to go on where it stopped.
#
#   sbatch [SBATCH_OPTION]... contrib/wave3d.slurm DECK.prm [WAVE3D_OPTION]...
#
# WAVE3D is the executable (default: build/wave3d), and WAVE3D_LAUNCHER starts the ranks
# (default: srun). Jobs of the same name wait for each other, so several can be queued at once.
#
#SBATCH --job-name=wave3d
#SBATCH --ntasks=16
#SBATCH --time=04:00:00
#SBATCH --dependency=singleton
#SBATCH --open-mode=append
# Five minutes before the time is up, tell this script. That must be enough for the longest step.
#SBATCH --signal=B:USR1@300
set -u

if (($# == 0)); then
  echo "usage: sbatch [SBATCH_OPTION]... contrib/wave3d.slurm DECK.prm [WAVE3D_OPTION]..." >&2
  exit 2
fi

# Load the modules that wave3d was built with here.

# The shell handles signals only while it waits for a command in the background.
read -ra launcher <<<"${WAVE3D_LAUNCHER:-srun}"
"${launcher[@]}" "${WAVE3D:-build/wave3d}" "$@" --resume &
ranks=$!
trap 'interrupted=1; kill -USR1 "$ranks"' USR1 TERM

interrupted=1
while ((interrupted)); do
  interrupted=0
  wait "$ranks"
  status=$?
done

if ((status == 3)); then
  echo "The run is not finished. Submit the same job again to go on."
fi
exit "$status"
