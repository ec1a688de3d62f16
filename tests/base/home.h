/* User folders of a test's own. G_TEST_OPTION_ISOLATE_DIRS leaks, which LeakSanitizer reports. */
#pragma once

/* As g_test_run(), with empty state and data folders that are removed afterwards. */
int run_tests_in_own_home(void);

void remove_tree(const char *path);
