#!/bin/sh
# Runs the reference cases that are kept beside the checkout: reference-cases.sh FOLDER CLI
# The prefixes are those of the capabilities that Marginal has.
[ -x "$1/check-cases" ] || exit 77
exec "$1/check-cases" "$2" curve- models- exact- files- proof- sheets- rules- sites- risk-
