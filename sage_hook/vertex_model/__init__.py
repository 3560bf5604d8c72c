"""The paper's second proof, by the five-vertex model, which is a case of ``six_vertex/``.

Read ``integrable.py`` first, and then ``transfer.py``, ``model.py`` and ``pieri_steps.py``.
"""
