TESTS += tests/python/run.sh
AM_TESTS_ENVIRONMENT += export PYTHON='$(PYTHON)' PYTHON_OBSTACLE='$(PYTHON_OBSTACLE)';
if HAVE_PYTHON
tests/python/run.log: $(PYTHON_MODULE)
endif
EXTRA_DIST += \
	tests/python/main.py \
	tests/python/run.sh \
	tests/python/support.py \
	tests/python/test_arithmetic.py \
	tests/python/test_buffers.py \
	tests/python/test_functions.py \
	tests/python/test_leaks.py \
	tests/python/test_packaging.py \
	tests/python/test_pickle.py \
	tests/python/test_process.py \
	tests/python/test_text.py
