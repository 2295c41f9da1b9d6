// A stand-in for libandroid and liblog: an X window, a queue of touches, and the activity's callbacks.
// The functions at the end are the native methods of standin.Platform.
#include <X11/Xlib.h>
#include <android/configuration.h>
#include <android/input.h>
#include <android/log.h>
#include <android/looper.h>
#include <android/native_activity.h>
#include <arpa/inet.h>
#include <dlfcn.h>
#include <fcntl.h>
#include <semaphore.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

enum { WIDTH = 360, HEIGHT = 640 };

// Fyne sends the standard streams into the log, so the log needs a descriptor of its own.
static int log_descriptor;

__attribute__((constructor)) static void open_log(void) { log_descriptor = dup(STDERR_FILENO); }

int __android_log_write(int priority, const char *tag, const char *text) {
	return dprintf(log_descriptor, "%s %s: %s\n", priority >= ANDROID_LOG_FATAL ? "FATAL" : "log", tag, text);
}

int __android_log_vprint(int priority, const char *tag, const char *format, va_list values) {
	char text[1024];
	vsnprintf(text, sizeof text, format, values);
	return __android_log_write(priority, tag, text);
}

int __android_log_print(int priority, const char *tag, const char *format, ...) {
	va_list values;
	va_start(values, format);
	int written = __android_log_vprint(priority, tag, format, values);
	va_end(values);
	return written;
}

AConfiguration *AConfiguration_new(void) { return malloc(1); }
void AConfiguration_delete(AConfiguration *config) { free(config); }
void AConfiguration_fromAssetManager(AConfiguration *config, AAssetManager *assets) {}
int32_t AConfiguration_getDensity(AConfiguration *config) { return ACONFIGURATION_DENSITY_MEDIUM; }
int32_t AConfiguration_getOrientation(AConfiguration *config) { return ACONFIGURATION_ORIENTATION_PORT; }

int32_t ANativeWindow_getWidth(ANativeWindow *window) { return WIDTH; }
int32_t ANativeWindow_getHeight(ANativeWindow *window) { return HEIGHT; }
int32_t ANativeWindow_setBuffersGeometry(ANativeWindow *window, int32_t width, int32_t height, int32_t format) { return 0; }

// The queue holds one touch, since the sender waits until each is finished.
struct AInputEvent {
	int32_t action;
	float x, y;
	int handled;
};

static _Atomic(AInputEvent *) waiting;
static atomic_bool woken;
static sem_t news, finished;

__attribute__((constructor)) static void open_queue(void) {
	sem_init(&news, 0, 0);
	sem_init(&finished, 0, 0);
}

static void await(sem_t *signal) {
	while (sem_wait(signal) != 0) {} // Go's signals interrupt it
}

ALooper *ALooper_prepare(int options) { return (ALooper *)&news; }

void ALooper_wake(ALooper *looper) {
	woken = true;
	sem_post(&news);
}

int ALooper_pollOnce(int timeout, int *descriptor, int *events, void **data) {
	await(&news);
	return atomic_exchange(&woken, false) ? ALOOPER_POLL_WAKE : 0;
}

void AInputQueue_attachLooper(AInputQueue *queue, ALooper *looper, int id, ALooper_callbackFunc callback, void *data) {}
void AInputQueue_detachLooper(AInputQueue *queue) {}
int32_t AInputQueue_preDispatchEvent(AInputQueue *queue, AInputEvent *event) { return 0; }

int32_t AInputQueue_getEvent(AInputQueue *queue, AInputEvent **event) {
	*event = atomic_exchange(&waiting, NULL);
	return *event == NULL ? -1 : 0;
}

void AInputQueue_finishEvent(AInputQueue *queue, AInputEvent *event, int handled) {
	event->handled = handled;
	sem_post(&finished);
}

int32_t AInputEvent_getType(const AInputEvent *event) { return AINPUT_EVENT_TYPE_MOTION; }
int32_t AInputEvent_getDeviceId(const AInputEvent *event) { return 1; }
int32_t AMotionEvent_getAction(const AInputEvent *event) { return event->action; }
size_t AMotionEvent_getPointerCount(const AInputEvent *event) { return 1; }
int32_t AMotionEvent_getPointerId(const AInputEvent *event, size_t pointer) { return 0; }
float AMotionEvent_getX(const AInputEvent *event, size_t pointer) { return event->x; }
float AMotionEvent_getY(const AInputEvent *event, size_t pointer) { return event->y; }

// This phone has no keys, so a touch must never be read as one.
int32_t AKeyEvent_getAction(const AInputEvent *event) { abort(); }
int32_t AKeyEvent_getKeyCode(const AInputEvent *event) { abort(); }
int32_t AKeyEvent_getMetaState(const AInputEvent *event) { abort(); }

// Mesa takes an X window where Android's EGL takes an ANativeWindow.
static ANativeWindow *the_window(void) {
	static Window window;
	if (window == None) {
		Display *display = XOpenDisplay(NULL);
		if (display == NULL) abort();
		window = XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, WIDTH, HEIGHT, 0, 0, 0);
		XMapWindow(display, window);
		XSync(display, False);
	}
	return (ANativeWindow *)window;
}

static void *symbol_of_app(const char *name) {
	void *app = dlopen("libherds.so", RTLD_NOW | RTLD_NOLOAD);
	void *symbol = app == NULL ? NULL : dlsym(app, name);
	if (symbol == NULL) abort();
	return symbol;
}

static ANativeActivityCallbacks callbacks;
static ANativeActivity activity = {.callbacks = &callbacks};

#define PLATFORM(name, ...) JNICALL Java_standin_Platform_##name(JNIEnv *env, jclass platform, ##__VA_ARGS__)

JNIEXPORT void PLATFORM(create, jobject java_activity) {
	(*env)->GetJavaVM(env, &activity.vm);
	activity.env = env;
	activity.clazz = (*env)->NewGlobalRef(env, java_activity);
	ANativeActivity_createFunc *create = symbol_of_app("ANativeActivity_onCreate");
	create(&activity, NULL, 0);
}

JNIEXPORT void PLATFORM(resume) { callbacks.onResume(&activity); }
JNIEXPORT void PLATFORM(attachInput) { callbacks.onInputQueueCreated(&activity, (AInputQueue *)&waiting); }

JNIEXPORT void PLATFORM(showSurface) {
	callbacks.onNativeWindowCreated(&activity, the_window());
	callbacks.onNativeWindowRedrawNeeded(&activity, the_window());
}

JNIEXPORT void PLATFORM(destroySurface) { callbacks.onNativeWindowDestroyed(&activity, the_window()); }

JNIEXPORT void PLATFORM(destroy) {
	callbacks.onInputQueueDestroyed(&activity, (AInputQueue *)&waiting);
	callbacks.onDestroy(&activity);
	(*env)->DeleteGlobalRef(env, activity.clazz);
}

JNIEXPORT jboolean PLATFORM(touch, jint action, jfloat x, jfloat y) {
	AInputEvent event = {action, x, y, 0};
	waiting = &event;
	sem_post(&news);
	await(&finished);
	return event.handled != 0;
}

JNIEXPORT jstring PLATFORM(readScreen) {
	char *(*read_screen)(void) = symbol_of_app("standin_read_screen");
	char *ascii = read_screen();
	jstring text = (*env)->NewStringUTF(env, ascii);
	free(ascii);
	return text;
}

JNIEXPORT jint PLATFORM(open, jstring path, jboolean write) {
	const char *name = (*env)->GetStringUTFChars(env, path, NULL);
	int descriptor = open(name, write ? O_WRONLY | O_CREAT | O_TRUNC : O_RDONLY, 0600);
	(*env)->ReleaseStringUTFChars(env, path, name);
	return descriptor;
}

JNIEXPORT jint PLATFORM(duplicate, jint descriptor) { return dup(descriptor); }
JNIEXPORT void PLATFORM(close, jint descriptor) { close(descriptor); }

// The phone's address on the Wi-Fi is 127.0.0.2, by which the test's server knows the way that a connection came.
JNIEXPORT jboolean PLATFORM(bindToWifi, jint socket) {
	struct sockaddr_in own = {.sin_family = AF_INET, .sin_addr.s_addr = inet_addr("127.0.0.2")};
	return bind(socket, (struct sockaddr *)&own, sizeof own) == 0;
}
