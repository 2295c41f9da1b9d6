package java

/*
#include <jni.h>
#include <stdint.h>
#include <stdlib.h>

// References cross to Go as integers, since they are not pointers that its
// collector may follow. Arguments and results cross as the 64 bits of a jvalue.
#define ENV JNIEnv *env = (JNIEnv *)handle
#define REF(bits) ((jobject)(uintptr_t)(bits))

static JavaVM *machine;
static jobject phone;

static void keep_phone(uintptr_t handle, uintptr_t object) {
	ENV;
	(*env)->GetJavaVM(env, &machine);
	phone = (*env)->NewGlobalRef(env, REF(object));
}

// enter gives this thread's JNIEnv with a frame for local references, or 0.
static uintptr_t enter(int *attached) {
	JNIEnv *env = NULL;
	if (machine == NULL) return 0;
	if ((*machine)->GetEnv(machine, (void **)&env, JNI_VERSION_1_6) == JNI_EDETACHED) {
		if ((*machine)->AttachCurrentThread(machine, &env, NULL) != JNI_OK) return 0;
		*attached = 1;
	}
	if (env == NULL || (*env)->PushLocalFrame(env, 16) == 0) return (uintptr_t)env;
	(*env)->ExceptionClear(env);
	if (*attached) (*machine)->DetachCurrentThread(machine);
	return 0;
}

static void leave(uintptr_t handle, int attached) {
	ENV;
	(*env)->PopLocalFrame(env, NULL);
	if (attached) (*machine)->DetachCurrentThread(machine);
}

// take_exception clears a pending exception, and gives its toString.
static int take_exception(uintptr_t handle, uint64_t *text) {
	ENV;
	jthrowable thrown = (*env)->ExceptionOccurred(env);
	if (thrown == NULL) return 0;
	(*env)->ExceptionClear(env);
	jmethodID to_string = (*env)->GetMethodID(env, (*env)->GetObjectClass(env, thrown), "toString", "()Ljava/lang/String;");
	*text = (uintptr_t)(*env)->CallObjectMethod(env, thrown, to_string);
	(*env)->ExceptionClear(env);
	return 1;
}

static uint64_t new_string(uintptr_t handle, const jchar *units, jsize length) {
	ENV;
	return (uintptr_t)(*env)->NewString(env, units, length);
}

static jsize string_length(uintptr_t handle, uint64_t text) { ENV; return (*env)->GetStringLength(env, REF(text)); }

static void string_units(uintptr_t handle, uint64_t text, jsize length, jchar *units) {
	ENV;
	(*env)->GetStringRegion(env, REF(text), 0, length, units);
}

static jsize array_length(uintptr_t handle, uint64_t array) { ENV; return (*env)->GetArrayLength(env, REF(array)); }

static void array_doubles(uintptr_t handle, uint64_t array, jsize length, jdouble *numbers) {
	ENV;
	(*env)->GetDoubleArrayRegion(env, REF(array), 0, length, numbers);
}

// call_phone leaves an exception pending if the method throws, or is not found.
static uint64_t call_phone(uintptr_t handle, const char *name, const char *signature, char result, const uint64_t *bits) {
	ENV;
	const jvalue *args = (const jvalue *)bits;
	jmethodID method = (*env)->GetMethodID(env, (*env)->GetObjectClass(env, phone), name, signature);
	if (method == NULL) return 0;
	switch (result) {
	case 'V':
		(*env)->CallVoidMethodA(env, phone, method, args);
		return 0;
	case 'I':
		return (uint32_t)(*env)->CallIntMethodA(env, phone, method, args);
	default:
		return (uintptr_t)(*env)->CallObjectMethodA(env, phone, method, args);
	}
}
*/
import "C"

import (
	"errors"
	"runtime"
	"strings"
	"unicode/utf16"
	"unsafe"
)

// An Env is a thread's JNIEnv.
type Env uintptr

// A Ref is a reference to a Java object. It is good only on the thread that was given it.
type Ref uintptr

// Attach names the Phone that all later calls go to.
func (e Env) Attach(phone Ref) { C.keep_phone(C.uintptr_t(e), C.uintptr_t(phone)) }

// Text reads a string, and gives null as empty. It goes by UTF-16, since JNI's
// own UTF-8 is not the real one past U+FFFF.
func (e Env) Text(text Ref) string {
	if text == 0 {
		return ""
	}
	length := C.string_length(C.uintptr_t(e), C.uint64_t(text))
	units := make([]uint16, length+1)
	C.string_units(C.uintptr_t(e), C.uint64_t(text), length, (*C.jchar)(&units[0]))
	return string(utf16.Decode(units[:length]))
}

func (e Env) doubles(array Ref) []float64 {
	length := C.array_length(C.uintptr_t(e), C.uint64_t(array))
	numbers := make([]float64, length+1)
	C.array_doubles(C.uintptr_t(e), C.uint64_t(array), length, (*C.jdouble)(&numbers[0]))
	return numbers[:length]
}

// An Exception is what a Java method threw, as its toString gives it.
type Exception string

func (e Exception) Error() string { return string(e) }

// Threw reports whether an error is an exception of the class with this full name.
func Threw(err error, class string) bool {
	thrown, ok := errors.AsType[Exception](err)
	name, _, _ := strings.Cut(string(thrown), ":")
	return ok && name == class
}

func (e Env) takeException() error {
	var text C.uint64_t
	if C.take_exception(C.uintptr_t(e), &text) == 0 {
		return nil
	}
	return Exception(e.Text(Ref(text)))
}

// An Arg is an argument of a call.
type Arg struct {
	signature string
	bits      func(Env) C.uint64_t
}

const stringSignature = "Ljava/lang/String;"

// Bool makes a boolean.
func Bool(value bool) Arg {
	var bit C.uint64_t
	if value {
		bit = 1
	}
	return Arg{"Z", func(Env) C.uint64_t { return bit }}
}

// Int makes an int.
func Int(value int) Arg {
	return Arg{"I", func(Env) C.uint64_t { return C.uint64_t(C.uint32_t(value)) }}
}

// String makes a String.
func String(text string) Arg {
	units := append(utf16.Encode([]rune(text)), 0)
	return Arg{stringSignature, func(e Env) C.uint64_t {
		return C.new_string(C.uintptr_t(e), (*C.jchar)(&units[0]), C.jsize(len(units)-1))
	}}
}

// Call calls a method that returns nothing.
func Call(method string, args ...Arg) error {
	return call(method, args, "V", func(Env, C.uint64_t) {})
}

// CallInt calls a method that returns an int.
func CallInt(method string, args ...Arg) (result int, err error) {
	err = call(method, args, "I", func(_ Env, bits C.uint64_t) { result = int(C.int32_t(bits)) })
	return result, err
}

// CallString calls a method that returns a String.
func CallString(method string, args ...Arg) (result string, err error) {
	err = call(method, args, stringSignature, func(e Env, bits C.uint64_t) { result = e.Text(Ref(bits)) })
	return result, err
}

// CallDoubles calls a method that returns a double[], which must not be null.
func CallDoubles(method string, args ...Arg) (result []float64, err error) {
	err = call(method, args, "[D", func(e Env, bits C.uint64_t) { result = e.doubles(Ref(bits)) })
	return result, err
}

// call makes the signature from the arguments, so wrong ones find no method
// and give an error, where JNI would otherwise end the process.
func call(method string, args []Arg, result string, read func(Env, C.uint64_t)) error {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	var attached C.int
	handle := C.enter(&attached)
	if handle == 0 {
		return errors.New("the Java machine cannot be reached")
	}
	defer C.leave(handle, attached)

	env := Env(handle)
	parameters := ""
	bits := make([]C.uint64_t, len(args)+1)
	for i, arg := range args {
		parameters += arg.signature
		bits[i] = arg.bits(env)
		if err := env.takeException(); err != nil {
			return err
		}
	}
	name := C.CString(method)
	defer C.free(unsafe.Pointer(name))
	signature := C.CString("(" + parameters + ")" + result)
	defer C.free(unsafe.Pointer(signature))

	returned := C.call_phone(handle, name, signature, C.char(result[0]), &bits[0])
	if err := env.takeException(); err != nil {
		return err
	}
	read(env, returned)
	return nil
}
