"""The Sage parent of a family, in any number of variables: the span of its members."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Hashable, Iterable, Mapping
from functools import partial
from reprlib import repr as short_repr

from sage.categories.category import Category
from sage.categories.modules_with_basis import ModulesWithBasis
from sage.combinat.free_module import CombinatorialFreeModule
from sage.combinat.partition import Partition, Partitions, _Partitions
from sage.misc.cachefunc import weak_cached_function
from sage.misc.classcall_metaclass import typecall
from sage.misc.decorators import sage_wraps
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.sets.family import Family, FiniteFamily
from sage.structure.parent import Parent

from sage_hook._storage import Stored, saved_as, stored
from sage_hook._support.arguments import read_integer
from sage_hook._support.types import Given, IntegerLike, PartitionLike, Ring, ShapeLike, Value
from sage_hook._support.work_limit import metered, ticking
from sage_hook.arithmetic.certainty import is_zero
from sage_hook.arithmetic.points import to_polynomial, to_sage
from sage_hook.arithmetic.rings import as_fraction, series_variables
from sage_hook.identity.identity import Identity, made_by
from sage_hook.polynomials.monomials import Table
from sage_hook.polynomials.parameters.given import PROBED, Parameters, Values
from sage_hook.polynomials.parameters.ring import describe_ring, session_names
from sage_hook.polynomials.parents.conversions import coefficient_in
from sage_hook.polynomials.parents.elements import Combination
from sage_hook.polynomials.parents.indices import Indices
from sage_hook.polynomials.parents.typesetting import member_in_latex
from sage_hook.polynomials.rules.definition import FamilyDefinition
from sage_hook.polynomials.rules.evaluator import Evaluator
from sage_hook.polynomials.rules.identities import FamilySum, NodeRatio, pieri_identity
from sage_hook.polynomials.rules.shortcuts import Shortcuts
from sage_hook.young.reading import read_partition
from sage_hook.young.shapes import Parts, contains, partition, trim


@weak_cached_function
def _unique(cls: type, parameters: Parameters, sizes: tuple[int, ...]) -> FamilyModule:
    return typecall(cls, parameters.base_ring, *sizes, **parameters.given)


class FamilyCall:
    """The ``__call__`` of a family. Sage's ``?`` shows that of a class as its signature."""

    def __get__(self, family: FamilyModule | None, cls: type[FamilyModule]) -> Callable:
        if family is not None:
            return partial(Parent.__call__, family)
        return sage_wraps(cls.__init__)(lambda *args, **keywords: cls(*args, **keywords))


@metered
class FamilyModule(Stored, CombinatorialFreeModule):
    """The linear combinations of the members of a family, whose formulas are in ``_family_``."""

    Element = Combination
    __call__ = FamilyCall()

    _family_: type[FamilyDefinition]
    _title_: str
    _without_n_: str | None = None  # the algebra of the same functions in any number of variables
    _probed_ = PROBED
    _mirrored_ = False  # whether the k-th shift of the formulas is our parameter n + 1 - k
    _chain_sum_ = FamilySum  # the left side of the hook identity

    @staticmethod
    @metered
    def __classcall__(cls: type[FamilyModule], *args: Given, **keywords: Given) -> FamilyModule:
        """Return the same parent for the same parameters, however they are passed."""
        signature, known = (
            inspect.signature(cls.__init__),
            cls._family_.scalars + cls._family_.sequences,
        )
        for name in keywords.keys() - {*known, *signature.parameters}:
            raise TypeError(f"unknown parameter {name}; {cls._title_} take ({', '.join(known)})")
        given = signature.bind_partial(None, *args, **keywords).arguments
        given |= given.pop("parameters", {})
        if "base_ring" not in given:
            raise TypeError(f"{cls.__name__} needs a base ring, such as QQ")
        sizes: tuple[int, ...] = ()
        if issubclass(cls, InVariables):
            if given.get("n") is None:
                hint = f"; without one, use {cls._without_n_}" if cls._without_n_ else ""
                raise TypeError(f"{cls.__name__} needs the number n of variables{hint}")
            sizes = (read_integer(given["n"], "the number of variables", 1),)
        return _unique(cls, cls._read_parameters_(given["base_ring"], given), sizes)

    @classmethod
    def _read_parameters_(cls, base_ring: Ring, given: Mapping[str, Given]) -> Parameters:
        scalars = {name: given.get(name) for name in cls._family_.scalars}
        sequences = {stem: given.get(stem) for stem in cls._family_.sequences}
        divides = cls._family_.divides or cls._family_.needs_field
        return Parameters(base_ring, scalars, sequences, cls._probed_, divides)

    def __init__(self, base_ring: Ring, n: int | None = None, **parameters: Given) -> None:
        self._parameters_, family = self._read_parameters_(base_ring, parameters), self._family_
        self._sizes_ = () if n is None else (n,)  # the arguments before the parameters
        if n is not None:
            self._definition_ = family(n)
            for name in filter(self._parameters_.has_symbol, self._definition_.variables):
                raise ValueError(
                    f"{name} names a variable of the polynomials, so it cannot be a parameter"
                )
        ring, is_plain = self._parameters_.ring(), self._parameters_.ground is QQ
        self._shortcuts_ = family.shortcuts(self._parameters_, n) if is_plain else Shortcuts()
        CombinatorialFreeModule.__init__(
            self,
            ring,
            _Partitions if n is None else Indices(n) if family.spans_all else Indices(n, True),
            category=self._category_over_(ring),
            prefix=self._prefix_(),
            bracket=False,
            sorting_key=lambda lam: (sum(lam), list(lam)),
        )
        self._basis = saved_as(Family(self.indices(), self.monomial), stored(self, "basis"))

    def _category_over_(self, ring: Ring) -> Category:
        return ModulesWithBasis(ring)

    def _evaluator_(self, width: int, rows: int = 0) -> Evaluator:
        """Return the evaluator for partitions whose first part is at most ``width``.

        A family without ``n`` is evaluated in ``rows`` variables.
        """
        family = self._definition_ if self._sizes_ else self._family_(max(rows, 1))
        return Evaluator(family, self._parameters_, width, self._mirrored_)

    def _index_(self, lam: PartitionLike) -> Parts:
        """Return the nonzero parts of an index of a member, or say why there is none."""
        return (
            trim(self._definition_.padded(lam)) if self._sizes_ else self._family_.indices.read(lam)
        )

    def _class_(self) -> Callable[..., FamilyModule]:
        """Return the class that the user called; Sage has derived another from it."""
        cls = type(self)
        return cls.__bases__[0] if cls.__name__.endswith("_with_category") else cls

    def _function_key_(self) -> Hashable:
        """Return what two families share if their equal elements have the same values at nodes."""
        return self._family_.__name__, self._sizes_, self._parameters_.values_key

    def _with_parameters_(self, base_ring: Ring, given: Mapping[str, Given]) -> FamilyModule:
        return self._class_()(base_ring, *self._sizes_, **given)

    def _stored_(self) -> tuple:
        base_ring, given = self._parameters_.base_ring, self._parameters_.given
        return stored(None, self._class_().__name__, base_ring, *self._sizes_, **given)

    def _repr_(self) -> str:
        variables = "".join(f" in {n} variable{'s' if n > 1 else ''}" for n in self._sizes_)
        given = f" with {self._parameters_}" if self._parameters_.given else ""
        return f"{self._title_}{variables} over {self._parameters_.ground}{given}"

    def _latex_(self) -> str:
        return rf"\text{{{self._title_}}}"

    def _latex_term(self, lam: Partition) -> str:
        return member_in_latex(self, lam, self._prefix_(), self._form_in_latex_())

    def _prefix_(self) -> str:
        return self._family_.letter

    def _form_in_latex_(self) -> str:
        """Return the letter of a member, with any arguments that follow its index."""
        return self._family_.in_print or self._family_.letter

    def _in_members_(self, table: Table) -> Table:
        """Turn coefficients of this basis into those of the members in the family's formulas."""
        return table

    def __getitem__(self, key: Given) -> Combination:
        return self._monomial(key if hasattr(key, "__len__") else [key])

    # Sage's own constructors take any index on trust. A member with too many rows is 0.

    def _monomial(self, index: PartitionLike) -> Combination:
        parts = self._family_.indices.read(index)
        fits = all(len(parts) <= n for n in self._sizes_)
        return super()._monomial(partition(parts)) if fits else self.zero()

    def _sum_of_monomials(self, indices: Iterable[PartitionLike]) -> Combination:
        return self.sum_of_terms((lam, 1) for lam in indices)

    def sum_of_terms(self, terms: Iterable[tuple], distinct: bool = False) -> Combination:
        r"""
        Return the sum of some members with coefficients.

        INPUT:

        - ``terms`` -- pairs of a partition and a coefficient
        - ``distinct`` -- ignored

        EXAMPLES::

            sage: from sage_hook import ShiftedSchurPolynomials
            sage: ShiftedSchurPolynomials(QQ, 2).sum_of_terms([([2], 3), ([1, 1, 1], 5)])
            3*s[2]
        """
        if not isinstance(terms, Iterable):
            raise TypeError(f"the terms must be a list of pairs, not {short_repr(terms)}")
        table: dict[Partition, Value] = {}
        for index, value in ticking(terms):
            for lam, _ in self._monomial(index):
                c = self._coefficient_(value)
                table[lam] = table[lam] + c if lam in table else c
        return self._with_terms_(table)

    def term(self, index: PartitionLike, coeff: Value = None) -> Combination:
        r"""
        Return one member with a coefficient.

        INPUT:

        - ``index`` -- a partition
        - ``coeff`` -- an element of the base ring (default: 1)

        EXAMPLES::

            sage: from sage_hook import ShiftedSchurPolynomials
            sage: ShiftedSchurPolynomials(QQ, 2).term([2, 1], 3)
            3*s[2, 1]
        """
        return self.sum_of_terms([(index, 1 if coeff is None else coeff)])

    def basis(self, d: IntegerLike | None = None) -> Parent:
        r"""
        Return the members, as a Sage family over their partitions.

        INPUT:

        - ``d`` -- if given, only those whose partitions have this size

        EXAMPLES::

            sage: from sage_hook import ShiftedSchurPolynomials
            sage: list(ShiftedSchurPolynomials(QQ, 2).basis(3))
            [s[3], s[2, 1]]
        """
        if d is None:
            return self._basis
        every = Partitions(read_integer(d, "the degree"))
        members = {lam: self[lam] for lam in ticking(every) if lam in self.indices()}
        return FiniteFamily(members, keys=list(members))

    def __contains__(self, x: Given) -> bool:
        if isinstance(x, Combination):
            return bool(self.has_coerce_map_from(x.parent()))
        return bool(super().__contains__(x))

    def _element_constructor_(self, x: Given) -> Combination:
        if isinstance(x, Mapping):
            return self.sum_of_terms(x.items())
        if isinstance(x, (list, tuple, Partition)) or (isinstance(x, str) and "/" not in x):
            return self[x]
        return self._convert_(x)

    def _convert_(self, x: Given) -> Combination:
        if x != 0:
            raise TypeError(f"cannot convert {x} into {self}")
        return self.zero()

    def _is_tower_of_base_ring_(self, ring: Given) -> bool:
        """Return whether a ring such as ``QQ["z"]["w"]`` lies in the flat base ring."""
        if not isinstance(ring, Parent):
            return False
        (ground, names, _, fractions), own = describe_ring(ring), describe_ring(self.base_ring())
        if own.fractions and set(series_variables(ground)) & set(own.names):  # Laurent polynomials
            ground, names = ground.base_ring(), (*names, *series_variables(ground))
        has_names = bool(names) and all(map(self._parameters_.has_symbol, names))
        return has_names and fractions <= own.fractions and own.ground.has_coerce_map_from(ground)

    def _coefficient_(self, value: Given) -> Value:
        """Convert into the base ring, by the names of the variables."""
        return coefficient_in(self.base_ring(), value)

    def _from_table_(self, table: Table) -> Combination:
        """Return the element with these coefficients. One that may be zero is kept."""
        terms = {partition(lam): self._coefficient_(c) for lam, c in ticking(table.items())}
        return self._with_terms_(terms)

    def _from_restricted_(self, table: Table) -> Combination:
        """Return the element with these coefficients, without the members of too many rows."""
        fitting = (lam for lam in table if all(len(lam) <= n for n in self._sizes_))
        return self._from_table_({lam: table[lam] for lam in fitting})

    def _with_terms_(self, terms: Mapping[Partition, Value]) -> Combination:
        """Return the element with these ``terms``: Sage partitions with their coefficients."""
        kept = {lam: c for lam, c in terms.items() if not is_zero(c)}
        return self._from_dict(kept, remove_zeros=False)

    def _specialized_(self, x: Combination, image: Callable[[Value], Value]) -> Combination:
        """Return the image of an element under a map of the coefficients and the parameters."""
        return self._from_table_({lam: image(c) for lam, c in x._terms_().items()})

    def change_ring(self, ring: Ring) -> FamilyModule:
        r"""
        Return the same family over another base ring.

        INPUT:

        - ``ring`` -- a commutative ring; the parameters are added to it

        EXAMPLES::

            sage: from sage_hook import ShiftedJackPolynomials
            sage: ShiftedJackPolynomials(QQ, 2, alpha=2).change_ring(GF(7))
            Shifted Jack polynomials in 2 variables over Finite Field of size 7 with alpha = 2
        """
        if ring is self._parameters_.base_ring:
            return self
        return self._with_parameters_(ring, self._parameters_.given)

    def inject_variables(self, scope: dict | None = None, verbose: bool = True) -> None:
        r"""
        Define the symbolic parameters as names in the session.

        INPUT:

        - ``scope`` -- the dictionary to define them in (default: the global names of the session)
        - ``verbose`` -- whether to say what is defined

        EXAMPLES::

            sage: from sage_hook import InterpolationMacdonaldPolynomials
            sage: InterpolationMacdonaldPolynomials(QQ, 2).inject_variables()
            Defining q, t
        """
        if self._parameters_.names or self._parameters_.stems:
            self.base_ring().inject_variables(session_names() if scope is None else scope, verbose)

    def diagonal_value(self, lam: PartitionLike, factored: bool = False) -> Value:
        r"""
        Return the value `F_\lambda(x(\lambda))` of a basis element at its own node.

        INPUT:

        - ``lam`` -- a partition
        - ``factored`` -- whether to return a Sage ``Factorization``

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: FactorialSchurPolynomials(QQ, 2).diagonal_value([2, 1], factored=True)
            (a4 - a1)*(a4 - a3)*(a2 - a1)
        """
        parts = read_partition(lam)
        evaluator = self._evaluator_(max(parts, default=0) + 1, len(parts))
        value = evaluator.value(lambda v: evaluator.family.diagonal(v, evaluator.padded(parts)))
        return to_sage(value, True) if factored else to_polynomial(value)

    def binomial(self, lam: PartitionLike, mu: PartitionLike) -> Value:
        r"""
        Return the generalized binomial coefficient `F_\mu(x(\lambda)) / F_\mu(x(\mu))`.

        INPUT:

        - ``lam`` -- a partition
        - ``mu`` -- a partition

        EXAMPLES::

            sage: from sage_hook import *
            sage: InterpolationMacdonaldPolynomials(QQ, 1).binomial([3], [1])
            (q^2 + q + 1)/q^2
            sage: ShiftedSchurPolynomials(QQ, 3).binomial([3, 1], [2])
            4
        """
        outer, inner = map(self._family_.indices.read, (lam, mu))
        evaluator = self._evaluator_(max(outer, default=0) + 1, len(outer))
        family, at = evaluator.family, evaluator.padded(outer)

        top = self._shortcuts_.node_value(inner, outer) if contains(outer, inner) else None
        if top is not None:
            bottom = evaluator.value(lambda v: family.diagonal(v, family.padded(inner)))
            return self._coefficient_(top) / self._coefficient_(to_polynomial(bottom))

        def ratio(v: Values) -> Value:
            return (
                family.binomial(v, at, family.padded(inner)) if contains(outer, inner) else v.zero
            )

        return as_fraction(to_polynomial(evaluator.value(ratio)))

    def hook_identity(self, shape: ShapeLike) -> Identity:
        r"""
        Return the hook-type identity for a skew shape with at most `n` rows.

        .. MATH::

            \sum_{\mu = \nu^0 \subset \dots \subset \nu^m = \lambda} \prod_{k < m}
            \frac{C_{\nu^{k+1}/\nu^k}}{p_{\nu^k}(x(\lambda))}
            = \frac{F_\mu(x(\lambda))}{F_\lambda(x(\lambda))}

        Here `C` and `p` are those of :meth:`pieri_identity`, and `x(\lambda)` is the :meth:`node`.
        The right side is a sum over the tableaux of shape `\mu`, from the branching rule. If the
        given parameters make a `p` vanish, the error names the shape `\lambda/\nu`.

        INPUT:

        - ``shape`` -- a skew shape, in any form that :class:`SkewShape` takes

        EXAMPLES::

            sage: from sage_hook import ShiftedJackPolynomials
            sage: F = ShiftedJackPolynomials(QQ, 2).hook_identity("22/1"); F
            Shifted Jack identity for [2, 2] / [1]:
              2*(2 + alpha)*alpha^2/(3*(1 + 2*alpha)*(1 + alpha)^2)
              + 2*alpha^2/(3*(1 + alpha)^2)
            = alpha^2/((1 + 2*alpha)*(1 + alpha))
              + alpha^2/((1 + 2*alpha)*(1 + alpha))
            sage: F.verify()
            True
        """
        skew = self._family_.indices.read_shape(shape)
        evaluator = self._evaluator_(skew.width + 1, len(skew.outer))
        name = f"{self._title_.rsplit(' ', 1)[0]} identity for {skew}"
        sides = self._chain_sum_(evaluator, skew), NodeRatio(evaluator, skew)
        identity = evaluator.identity(name, *sides)
        return made_by(identity, self, "hook_identity", tuple(skew))


@metered
class InVariables:
    """A mixin for a ``FamilyModule`` in ``n`` variables."""

    _definition_: FamilyDefinition
    _evaluator_: Callable[..., Evaluator]

    def number_of_variables(self) -> Integer:
        r"""
        Return `n`.

        EXAMPLES::

            sage: from sage_hook import ShiftedSchurPolynomials
            sage: ShiftedSchurPolynomials(QQ, 3).number_of_variables()
            3
        """
        return ZZ(self._definition_.n)

    def node(self, lam: PartitionLike) -> list[Value]:
        r"""
        Return the point `x(\lambda)`, where the members not contained in `\lambda` vanish.

        INPUT:

        - ``lam`` -- a partition

        EXAMPLES::

            sage: from sage_hook import *
            sage: FactorialSchurPolynomials(QQ, 3).node([3, 1])
            [a6, a3, a1]
            sage: InterpolationMacdonaldPolynomials(QQ, 3).node([3, 1])
            [1/q^3, t/q, t^2]
        """
        family, parts = self._definition_, self._definition_.padded(lam)
        evaluator = self._evaluator_(parts[0] + 1)
        x = evaluator.table(lambda v: dict(enumerate(family.node(v, parts))))
        zero = to_polynomial(evaluator.value(lambda v: v.zero))
        return [x.get(i, zero) for i in range(family.n)]

    def pieri_identity(self, mu: PartitionLike) -> Identity:
        r"""
        Return the Pieri rule `p_\mu(x) F_\mu(x) = \sum_\nu C_{\nu/\mu} F_\nu(x)` in the variables.

        The terms of the right side are indexed by the partitions `\nu`.

        INPUT:

        - ``mu`` -- a partition

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: F = FactorialSchurPolynomials(QQ, 2).pieri_identity([1])
            sage: F.verify(), [nu for nu, term in F.rhs_terms()]
            (True, [[2], [1, 1]])
        """
        inner = self._definition_.padded(mu)
        identity = pieri_identity(self._evaluator_(inner[0] + 1), inner)
        return made_by(identity, self, "pieri_identity", trim(inner))
