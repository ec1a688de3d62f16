/* What the fuzz targets share. Each aborts when a promise of its reader is broken. */
#pragma once

#include "io/read/mg-open.h"

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const guint8 *data, size_t size);

/* The project must come back equal from its own file. */
void fuzz_check_project(const MgProject *project);

/* Opening must give a project or an error, and nothing but UTF-8 to show. */
void fuzz_open(GBytes *bytes, const MgOpenOptions *options);
