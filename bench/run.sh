#!/usr/bin/env bash
# npm run bench [-- WORK ...]. The load, MySQL and Redis share core 1; each server under test has core 0.
set -euo pipefail
cd "$(dirname "$0")/.."
[[ -d bench/node_modules ]] || npm ci --prefix bench --ignore-scripts --loglevel=error
MYSQL_BUFFER_POOL=2G exec taskset -c 1 scripts/with-services.sh node --no-warnings bench/run.js "$@"
