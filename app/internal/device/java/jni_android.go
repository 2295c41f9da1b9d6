package java

/*
#include <jni.h>
#include <stdint.h>
#include <stdlib.h>

// References cross to Go as integers, since they are not pointers that its
// collector may follow. Every value crosses as the 64 bits of a jvalue.
#define ENV JNIEnv *env = (JNIEnv *)handle
#define REF(bits) ((jobject)(uintptr_t)(bits))

static int push_frame(uintptr_t handle) { ENV; return (*env)->PushLocalFrame(env, 128); }
static void pop_frame(uintptr_t handle) { ENV; (*env)->PopLocalFrame(env, NULL); }

static uint64_t take_exception(uintptr_t handle) {
	ENV;
	jthrowable thrown = (*env)->ExceptionOccurred(env);
	(*env)->ExceptionClear(env);
	return (uintptr_t)thrown;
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

static uint64_t new_strings(uintptr_t handle, const uint64_t *texts, jsize count) {
	ENV;
	jobjectArray array = (*env)->NewObjectArray(env, count, (*env)->FindClass(env, "java/lang/String"), NULL);
	for (jsize i = 0; array != NULL && i < count; i++) {
		(*env)->SetObjectArrayElement(env, array, i, REF(texts[i]));
	}
	return (uintptr_t)array;
}

// invoke leaves an exception pending if a name is not found.
static uint64_t invoke(uintptr_t handle, uint64_t on, const char *class_name, const char *name, const char *signature,
		int is_static, char kind, const uint64_t *bits) {
	ENV;
	const jvalue *args = (const jvalue *)bits;
	jvalue out = {.j = 0};
	jclass class = (*env)->FindClass(env, class_name);
	if (class == NULL) return 0;

	if (signature[0] != '(') {
		jfieldID field = (*env)->GetStaticFieldID(env, class, name, signature);
		if (field == NULL) return 0;
		if (kind == 'I') out.i = (*env)->GetStaticIntField(env, class, field);
		else out.l = (*env)->GetStaticObjectField(env, class, field);
		return out.j;
	}

	jmethodID id = is_static ? (*env)->GetStaticMethodID(env, class, name, signature) : (*env)->GetMethodID(env, class, name, signature);
	if (id == NULL) return 0;
	if (name[0] == '<') {
		out.l = (*env)->NewObjectA(env, class, id, args);
		return out.j;
	}
#define CALL(Type) (is_static ? (*env)->CallStatic##Type##MethodA(env, class, id, args) : (*env)->Call##Type##MethodA(env, REF(on), id, args))
	switch (kind) {
	case 'V': CALL(Void); break;
	case 'Z': out.z = CALL(Boolean); break;
	case 'I': out.i = CALL(Int); break;
	case 'J': out.j = CALL(Long); break;
	case 'F': out.f = CALL(Float); break;
	case 'D': out.d = CALL(Double); break;
	default: out.l = CALL(Object);
	}
	return out.j;
}
*/
import "C"

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"unicode/utf16"
	"unsafe"
)

// A Value is a Java reference or number. References last until [Run] returns.
type Value struct {
	kind byte
	bits uint64
}

// Null is the null reference, and what a static member is called on.
var Null = Value{kind: 'L'}

// Int makes an int.
func Int(n int32) Value { return Value{'I', uint64(uint32(n))} }

// Long makes a long.
func Long(n int64) Value { return Value{'J', uint64(n)} }

// Float makes a float.
func Float(x float32) Value { return Value{'F', uint64(math.Float32bits(x))} }

// Whole reads an int, a long or a boolean.
func (v Value) Whole() int64 {
	if v.kind == 'I' {
		return int64(int32(v.bits))
	}
	return int64(v.bits)
}

// Real reads a float or a double.
func (v Value) Real() float64 {
	if v.kind == 'F' {
		return float64(math.Float32frombits(uint32(v.bits)))
	}
	return math.Float64frombits(v.bits)
}

// An Env makes calls on one thread. After the first exception it makes no more,
// and gives zeros, so that a run of calls needs one check at its end.
type Env struct {
	handle C.uintptr_t
	// Activity is the app's own.
	Activity Value
	err      error
}

// Run gives do a JNIEnv that is attached to this thread. Its error is the first
// exception, or else do's own.
func Run(jniEnv, activity uintptr, do func(*Env) error) error {
	e := &Env{handle: C.uintptr_t(jniEnv), Activity: Value{'L', uint64(activity)}}
	if C.push_frame(e.handle) != 0 {
		C.take_exception(e.handle)
		return errors.New("the Java machine is out of memory")
	}
	defer C.pop_frame(e.handle)
	err := do(e)
	return cmp.Or(e.err, err)
}

// Err is the first exception so far.
func (e *Env) Err() error { return e.err }

// Call calls a method or a constructor, or reads a field. It refuses a null
// receiver and wrong arguments, for which JNI would end the process.
func (e *Env) Call(on Value, m Member, args ...Value) Value {
	parameters, result := m.kinds()
	if m.Name == "<init>" {
		result = 'L'
	}
	kinds, bits := make([]byte, len(args)), make([]C.uint64_t, len(args)+1)
	for i, arg := range args {
		kinds[i], bits[i] = arg.kind, C.uint64_t(arg.bits)
	}
	if e.err == nil && (string(kinds) != parameters || on == Null && !m.Static && m.Name != "<init>") {
		e.err = fmt.Errorf("%s.%s was called on nothing, or wrongly", m.Class, m.Name)
	}
	if e.err != nil {
		return Value{kind: result}
	}
	class, name, signature := C.CString(m.Class), C.CString(m.Name), C.CString(m.Signature)
	defer C.free(unsafe.Pointer(class))
	defer C.free(unsafe.Pointer(name))
	defer C.free(unsafe.Pointer(signature))
	var static C.int
	if m.Static {
		static = 1
	}
	return e.checked(result, C.invoke(e.handle, C.uint64_t(on.bits), class, name, signature, static, C.char(result), &bits[0]))
}

func (e *Env) checked(kind byte, bits C.uint64_t) Value {
	thrown := Value{'L', uint64(C.take_exception(e.handle))}
	if thrown == Null {
		return Value{kind, uint64(bits)}
	}
	e.err = errors.New(e.Text(thrown))
	return Value{kind: kind}
}

// String goes by UTF-16, since JNI's own UTF-8 is not the real one past U+FFFF.
func (e *Env) String(text string) Value {
	units := append(utf16.Encode([]rune(text)), 0)
	return e.checked('L', C.new_string(e.handle, (*C.jchar)(&units[0]), C.jsize(len(units)-1)))
}

// Strings makes an array.
func (e *Env) Strings(texts ...string) Value {
	references := make([]C.uint64_t, len(texts)+1)
	for i, text := range texts {
		references[i] = C.uint64_t(e.String(text).bits)
	}
	return e.checked('L', C.new_strings(e.handle, &references[0], C.jsize(len(texts))))
}

// Text is what an object's toString gives.
func (e *Env) Text(object Value) string {
	text := e.Call(object, ObjectToString)
	if text == Null {
		return ""
	}
	length := C.string_length(e.handle, C.uint64_t(text.bits))
	units := make([]uint16, length+1)
	C.string_units(e.handle, C.uint64_t(text.bits), length, (*C.jchar)(&units[0]))
	return string(utf16.Decode(units[:length]))
}
