// This program calls the public API with zero values and unknown names, and prints each call that panics.
// The test writes the lists of functions and types beside it.
package main

import (
	"context"
	"fmt"
	"reflect"
)

func main() {
	for name, function := range functions {
		try(name, reflect.ValueOf(function), 2)
	}
	for _, of := range types {
		tryMethods(of.String()+"{}", reflect.New(of), 2)
	}
	fmt.Println("done")
}

// try calls a function and then, to some depth, the methods of what it returns.
func try(name string, function reflect.Value, depth int) {
	for _, unknown := range []bool{false, true} {
		for _, result := range call(name, function, arguments(function.Type(), unknown)) {
			tryMethods(name+"()", result, depth-1)
		}
	}
}

func tryMethods(name string, value reflect.Value, depth int) {
	isNil := (value.Kind() == reflect.Pointer || value.Kind() == reflect.Interface) && value.IsNil()
	if isNil || depth == 0 {
		return
	}
	for i := range value.NumMethod() {
		try(name+"."+value.Type().Method(i).Name, value.Method(i), depth)
	}
}

// arguments are all zero or, if unknown is set, hold an unknown name and empty values in place of nil ones.
func arguments(function reflect.Type, unknown bool) (all []reflect.Value) {
	for i := range function.NumIn() {
		of := function.In(i)
		value := reflect.New(of).Elem()
		switch {
		case function.IsVariadic() && i == function.NumIn()-1:
			continue
		case !unknown:
		case of.Kind() == reflect.String:
			value.SetString("typo")
		case of.Kind() == reflect.Pointer:
			value = reflect.New(of.Elem())
		case of.Kind() == reflect.Slice:
			value = reflect.MakeSlice(of, 1, 1)
		case of == reflect.TypeFor[context.Context]():
			value = reflect.ValueOf(context.Background())
		}
		all = append(all, value)
	}
	return all
}

func call(name string, function reflect.Value, arguments []reflect.Value) []reflect.Value {
	defer func() {
		if cause := recover(); cause != nil {
			fmt.Printf("%s panics: %v\n", name, cause)
		}
	}()
	return function.Call(arguments)
}
