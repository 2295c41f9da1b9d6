// Debian packs Android's other headers but not this one. These are the names that they and Fyne use from it.
#pragma once
#include <stdint.h>

typedef struct ANativeWindow ANativeWindow;

typedef struct ARect {
	int32_t left;
	int32_t top;
	int32_t right;
	int32_t bottom;
} ARect;

int32_t ANativeWindow_getHeight(ANativeWindow *window);
int32_t ANativeWindow_getWidth(ANativeWindow *window);
int32_t ANativeWindow_setBuffersGeometry(ANativeWindow *window, int32_t width, int32_t height, int32_t format);
