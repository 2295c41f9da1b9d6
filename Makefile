LINT_VERSION := v2.15.0
LINT := build/golangci-lint-$(LINT_VERSION)/golangci-lint
APIDIFF_VERSION := v0.0.0-20261121134650-e1094eeca1b5
APIDIFF := build/apidiff-$(APIDIFF_VERSION)/apidiff

# What Fyne needs to build, and to draw on a machine with no graphics driver.
WINDOW_PACKAGES := gcc libc6-dev pkg-config libgl-dev libx11-dev libxcursor-dev libxrandr-dev \
	libxinerama-dev libxi-dev libxxf86vm-dev libgl1-mesa-dri

VERSION := $(shell sed -n 's/^Version = "\(.*\)"/\1/p' FyneApp.toml)
PREFIX ?= $(if $(filter 0,$(shell id -u)),/usr/local,$(HOME)/.local)

HAS_DISPLAY := $(DISPLAY)$(WAYLAND_DISPLAY)$(filter-out Linux,$(shell uname -s))

.PHONY: run build build-headless window-packages install package android android-self-test android-test android-check window-check test soak bench vet lint api-check mixed-check shellcheck catalogue clean

## run: open the app or, with no display, print the demo's roster
ifeq ($(HAS_DISPLAY),)
run: build-headless
	@echo "There is no display, so here is the demo's roster in place of the window."
	@build/herds-headless demo --data build/demo
else
run: build
	build/herds
endif

## build: build/herds, with the window
build: window-packages
	@echo "Building. The first time takes about five minutes."
	CGO_ENABLED=1 go build -ldflags '-s -w' -o build/herds .

## build-headless: build/herds-headless, which has every command but no window
build-headless:
	CGO_ENABLED=0 go build -o build/herds-headless .

window-packages:
	@.ci/install-packages $(WINDOW_PACKAGES)

## install: put the app and its menu entry under PREFIX
install: build
	.ci/install "$(PREFIX)" "$(DESTDIR)"
	@echo "HERDS is in the menu, and at $(PREFIX)/bin/herds."

## package: a .deb, a static program for servers and a Windows zip, in build/packages
package: build
	.ci/package deb $(VERSION)
	.ci/package server $(VERSION)
	.ci/package windows $(VERSION)

## android: signed APKs in build/, for 64-bit and 32-bit phones; ANDROID_ABIS=arm64 builds only the first
ANDROID_ABIS ?= arm64 arm
android:
	@app/android/scripts/build $(ANDROID_ABIS)

## android-self-test: build the APKs, then see that spoilt ones are refused and that the key is kept safe
android-self-test: android
	app/android/scripts/test-checks $(firstword $(ANDROID_ABIS))
	app/android/scripts/test-key

## android-test: run the Android build of the app on a JVM, against a stand-in for the phone
android-test:
	app/android/scripts/test-on-standin

android-check: android-test

## window-check: see that the real window opens, and says why if it cannot
window-check: build
	.ci/window-check build/herds

## test: run every test; screens are drawn by Fyne's test driver, with no display
test:
	@.ci/install-packages poppler-utils iproute2
	CGO_ENABLED=0 .ci/with-postgres go test -timeout 30m ./...

## soak: run the simulation of sync on SEEDS seeds from FIRST_SEED, on all cores
FIRST_SEED ?= 0
SEEDS ?= 10000
soak:
	.ci/soak $(FIRST_SEED) $(SEEDS)

## bench: run the benchmarks, one package at a time
bench:
	CGO_ENABLED=0 .ci/with-postgres go test -p 1 -run '^$$' -bench . ./...

vet: window-packages
	CGO_ENABLED=0 go vet ./...
	CGO_ENABLED=1 go vet -tags standin ./...
	app/android/scripts/with-toolchain arm64 go vet . ./app/...

lint: window-packages $(LINT)
	CGO_ENABLED=1 $(LINT) run --build-tags standin
	app/android/scripts/with-toolchain arm64 $(LINT) run ./app/android/... ./app/internal/background ./app/internal/device/...
	CGO_ENABLED=0 GOOS=windows $(LINT) run ./app/internal/device/desktop

$(LINT):
	CGO_ENABLED=0 GOBIN="$(CURDIR)/$(@D)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

## api-check: see that the public packages keep the API of each commit in .ci/released-commits
api-check: $(APIDIFF)
	.ci/check-api $(APIDIFF)

$(APIDIFF):
	CGO_ENABLED=0 GOBIN="$(CURDIR)/$(@D)" go install golang.org/x/exp/cmd/apidiff@$(APIDIFF_VERSION)

## mixed-check: see that the program of each commit in .ci/released-commits syncs with today's
mixed-check: build-headless
	.ci/check-mixed build/herds-headless

## shellcheck: check every shell script in the repository
shellcheck:
	@.ci/install-packages shellcheck
	.ci/check-scripts

## catalogue: gather the texts in the source into assets/translations/en.json
catalogue:
	CGO_ENABLED=0 go test ./app/internal/words -run TestTheCatalogueHoldsEveryText -update

clean:
	rm -rf build
