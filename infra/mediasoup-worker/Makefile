# Builds mediasoup's worker from the unmodified source in its npm package, on Debian's libraries.
# mediasoup's own build downloads five libraries from outside any package registry.
#
# `tutti start` runs this in a folder that holds:
#   worker/   the worker folder of the mediasoup package
#   compat/   the adapter headers that lie beside this file
#   libsrtp/  Debian's source of libsrtp 2
#
# The folder is specific to one version of all three, so a target that exists is up to date. Each
# is renamed into place when it is whole, which lets an interrupted build resume.

SOURCES := $(shell sed -n '/^common_sources = \[/,/^\]/p' worker/meson.build | grep -oE "src/[^']+") src/main.cpp
OBJECTS := $(SOURCES:%.cpp=objects/%.o)
FLAGS := -std=c++20 -O2 -DNDEBUG -DMS_LITTLE_ENDIAN -DMS_EXECUTABLE -w -pipe \
	-I. -Icompat -Iinclude -Iworker/include
COMMON_HEADERS := algorithm array cmath cstring deque functional limits list map memory optional \
	random ranges set span sstream string string_view variant vector \
	uv.h ankerl/unordered_dense.h flatbuffers/flatbuffers.h

mediasoup-worker: $(OBJECTS) libsrtp2.a
	g++ -o $@.part $^ -luv -lssl -lcrypto -lflatbuffers -pthread
	mv $@.part $@

# Debian's binary libsrtp uses NSS, which doubles the cost of a forwarded packet. This one uses OpenSSL.
libsrtp2.a:
	cd libsrtp && ./configure -q --enable-openssl CFLAGS=-O2 && $(MAKE) clean && $(MAKE) libsrtp2.a
	mkdir -p include/srtp2
	cp libsrtp/include/srtp.h include/srtp2/
	mv libsrtp/libsrtp2.a $@

# A precompiled header saves about 5 s on each file.
precompiled.hpp.gch:
	flatc --cpp --cpp-field-case-style lower --reflect-names --scoped-enums --filename-suffix '' \
		--no-warnings -o FBS worker/fbs/*.fbs
	printf '#include <%s>\n' $(COMMON_HEADERS) FBS/*.h >precompiled.hpp
	g++ $(FLAGS) -x c++-header precompiled.hpp -o $@.part
	mv $@.part $@

# The last line is read to show progress.
objects/%.o: | precompiled.hpp.gch libsrtp2.a
	mkdir -p $(@D)
	g++ $(FLAGS) -include precompiled.hpp -c worker/$*.cpp -o $@.part
	mv $@.part $@
	echo "compiled $$(find objects -name '*.o' | wc -l) of $(words $(OBJECTS))"
