#!/bin/sh
# Creates Temporal's two databases, or brings them up to date.
set -eu

sql_tool() {
  temporal-sql-tool --plugin postgres12 --endpoint postgres --port 5432 --user temporal "$@"
}

prepare() {
  database=$1
  versions=/etc/temporal/schema/postgresql/v12/$2/versioned
  # An update works only on a database that has been set up before.
  sql_tool --database "$database" update-schema --schema-dir "$versions" 2>/dev/null && return
  sql_tool --database "$database" create
  sql_tool --database "$database" setup-schema --version 0.0
  sql_tool --database "$database" update-schema --schema-dir "$versions"
}

prepare temporal temporal
prepare temporal_visibility visibility
