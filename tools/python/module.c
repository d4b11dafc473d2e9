/* The module triprime. */
#include "functions.h"
#include "int/object.h"

static PyMethodDef pickle_functions[] = {
    {"_unpickle", int_unpickle, METH_VARARGS, "Rebuilds an Int from the form that its __reduce__ gives."}, {0}};

/* The module's state is static and relies on the one GIL, which is what a size of -1 tells Python. */
static PyModuleDef definition = {
    .m_base = PyModuleDef_HEAD_INIT,
    .m_name = "triprime",
    .m_doc = "Huge integers, exact convolutions, and Walsh and wavelet transforms.\n\n"
             "Int behaves as int does, and the integer functions take either. Long operations release the GIL, stop "
             "at Ctrl-C, and raise MemoryError when memory runs out.",
    .m_size = -1,
    .m_methods = pickle_functions,
};

PyMODINIT_FUNC PyInit_triprime(void);

PyMODINIT_FUNC PyInit_triprime(void)
{
    if (!call_prepare() || PyType_Ready(&int_type) != 0 || !int_prepare_operators())
        return NULL;
    PyObject *module = PyModule_Create(&definition);
    if (module != NULL &&
        (PyModule_AddType(module, &int_type) != 0 || PyModule_AddFunctions(module, setting_functions) != 0 ||
         PyModule_AddFunctions(module, integer_functions) != 0 ||
         PyModule_AddFunctions(module, convolution_functions) != 0 ||
         PyModule_AddFunctions(module, transform_functions) != 0 ||
         PyModule_AddStringConstant(module, "__version__", tri_version()) != 0))
        Py_CLEAR(module);
    return module;
}
