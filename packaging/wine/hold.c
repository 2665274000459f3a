// For tests only. Holds a file open as Excel does, until standard input ends.
#include <stdio.h>
#include <windows.h>

int wmain(int argc, wchar_t **argv) {
	if (argc != 2 || CreateFileW(argv[1], GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ, NULL, OPEN_EXISTING, 0, NULL) == INVALID_HANDLE_VALUE) {
		return 1;
	}
	puts("held");
	fflush(stdout);
	getchar();
	return 0;
}
