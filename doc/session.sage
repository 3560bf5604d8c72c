# The start-up file of `make sage`.
from sage_hook._session import *
from sage_hook import *
