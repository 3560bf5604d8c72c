r"""
What all interpolation families share: nodes, values, the Pieri rule and the hook identity.

A family `F_\mu(x_1, \dots, x_n)` has a node `x(\lambda)` for each partition, and
`F_\mu(x(\lambda)) = 0` unless `\mu \subseteq \lambda`. With its Pieri rule, the paper's general
formalism turns `F_\mu(x(\lambda)) / F_\lambda(x(\lambda))` into a sum over tableaux.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any

from sage.categories.modules_with_basis import ModulesWithBasis
from sage.combinat.free_module import CombinatorialFreeModule
from sage.combinat.partition import Partition
from sage.rings.integer_ring import ZZ
from sage.structure.unique_representation import UniqueRepresentation

from sage_hook._storage import Stored, stored
from sage_hook._support.arguments import read_choice, read_integer, read_list
from sage_hook._support.limits import require
from sage_hook.arithmetic.points import Point, to_polynomial, to_sage
from sage_hook.arithmetic.rings import (
    convert,
    flatten,
    numbered,
    polynomial_ring,
    read_value,
    used_names,
)
from sage_hook.excited.determinants import most_movable
from sage_hook.identity.evaluation import PoleError
from sage_hook.identity.identity import Identity
from sage_hook.identity.pieri import PieriRule
from sage_hook.identity.side import Side, operation_work
from sage_hook.paths.walks import Walks
from sage_hook.polynomials.branching import branching_walks, estimate_branchings
from sage_hook.polynomials.hook_sides import FamilyRule, node_ratio
from sage_hook.polynomials.members import FamilyElement, Indices
from sage_hook.polynomials.parameter_ring import ParameterRing
from sage_hook.polynomials.parameters import Parameters, Values
from sage_hook.young.reading import read_partition, read_shape
from sage_hook.young.shapes import Parts, Skew, contains, describe, pad, partition, trim
from sage_hook.young.strips import STEPS

Factors = Sequence[tuple[Any, Any]]


class InterpolationFamily(Stored, CombinatorialFreeModule):
    """The span of a family in ``n`` variables.

    A family is a subclass that sets the attributes and defines the formulas of the first two
    sections below. Formulas take the parameters as :class:`Values`, and partitions as tuples.
    """

    Element = FamilyElement

    _title: str
    _letter: str
    _scalars: tuple[str, ...] = ()
    _sequences: tuple[str, ...] = ()
    _steps = "box"  # of the Pieri rule
    _reverse = False  # whether the branching rule removes the first variable, not the last
    _divides = False  # whether its weights have denominators
    _needs_field = False  # whether products have denominators although the weights have none

    # What each family defines.

    def _node(self, v: Values, lam: Parts) -> list:
        """Return the node of a partition with ``n`` parts."""
        raise NotImplementedError

    def _branching_factors(self, v: Values, nu: Parts, mu: Parts) -> Factors:
        """Return the factors ``c0 + c1 x`` of the weight that removes variable ``len(nu)``."""
        raise NotImplementedError

    # What it defines if the default does not fit.

    def _branching_constant(self, v: Values, nu: Parts, mu: Parts) -> Any:
        """Return the factor of that weight which is free of ``x``."""
        return v.one

    def _pieri_factor(self, v: Values, mu: Parts, x: Sequence[Any]) -> Any:
        """Return the ``p`` in ``p(x) F_mu(x) = sum C F_nu(x)``, zero at the node of ``mu``."""
        return v.sum(a - b for a, b in zip(x, self._node(v, mu)))

    def _pieri_coefficient(self, v: Values, nu: Parts, mu: Parts) -> Any:
        """Return the ``C`` of the Pieri rule."""
        return v.one

    def _reach(self, stem: str, width: int) -> int:
        """Return how many terms of a sequence occur up to the first part ``width``.

        The node of a partition may use those for the next larger width.
        """
        return width + self._n - 1

    def _degree(self, shape: Skew) -> int:
        """Estimate the degree of the numerators in the hook identity."""
        return 3 * most_movable(shape) // 2 + 2

    def _diagonal(self, v: Values, lam: Parts) -> Any:
        """Return the value of a member at its own node."""
        return self._value(v, lam, self._node(v, lam))

    # Construction.

    @staticmethod
    def __classcall__(cls: Any, base_ring: Any, n: Any, **parameters: Any) -> Any:
        known = cls._scalars + cls._sequences
        for name in parameters.keys() - set(known):
            raise TypeError(f"unknown parameter {name}; {cls._title} take ({', '.join(known)})")
        scalars, sequences = (
            {k: parameters.get(k) for k in ks} for ks in (cls._scalars, cls._sequences)
        )
        n = read_integer(n, "the number of variables", 1)
        require(100 * n, f"a family in {n} variables")
        return UniqueRepresentation.__classcall__(cls, Parameters(base_ring, scalars, sequences), n)

    def __init__(self, parameters: Parameters, n: int) -> None:
        self._parameters, self._n = parameters, n
        for name in set(parameters.names) & set(numbered("x", n)):
            raise ValueError(
                f"{name} names a variable of the polynomials, so it cannot be a parameter"
            )
        ground, names, stems = parameters.ground, parameters.names, parameters.stems
        fractions = parameters.fractions or self._divides or self._needs_field
        if stems:
            ring = ParameterRing(ground, names, stems, fractions)
        else:
            ring = polynomial_ring(ground, names)
            ring = ring.fraction_field() if fractions and names else ring
        CombinatorialFreeModule.__init__(
            self,
            ring,
            Indices(n),
            category=self._category_over(ring),
            prefix=self._letter,
            bracket=False,
            sorting_key=lambda lam: (sum(lam), list(lam)),
        )

    def _category_over(self, ring: Any) -> Any:
        return ModulesWithBasis(ring)

    def _stored(self) -> tuple:
        name, parameters = type(self).__name__.removesuffix("_with_category"), self._parameters
        return stored(None, name, parameters.base_ring, self._n, **parameters.given)

    def _repr_(self) -> str:
        given = f" with {self._parameters}" if self._parameters.given else ""
        plural = "s" * (self._n > 1)
        return f"{self._title} in {self._n} variable{plural} over {self._parameters.ground}{given}"

    def _latex_term(self, lam: Any) -> str:
        return (
            f"{self._letter}_{{{','.join(map(str, lam))}}}"
            if lam
            else rf"{self._letter}_{{\emptyset}}"
        )

    def __getitem__(self, key: Any) -> FamilyElement:
        parts = read_partition(key if hasattr(key, "__len__") else [key])
        return self.monomial(partition(parts)) if len(parts) <= self._n else self.zero()

    def _element_constructor_(self, x: Any) -> FamilyElement:
        if isinstance(x, Mapping):
            return self.sum(self[lam] * self._coefficient(c) for lam, c in x.items())
        if isinstance(x, (list, tuple, str, Partition)):
            return self[x]
        return self._from_function(x)

    def _from_function(self, x: Any) -> FamilyElement:
        if x != 0:
            raise TypeError(f"cannot convert {x} into {self}")
        return self.zero()

    def _coefficient(self, value: Any) -> Any:
        """Convert into the base ring, by the names of the variables."""
        ring, value = self.base_ring(), read_value(value, "a coefficient")
        if isinstance(ring, ParameterRing):
            return ring(value)
        ground, names = flatten(ring)
        if value.parent() is not ring and (foreign := used_names(value) - set(names)):
            raise TypeError(f"{min(foreign)} is not a variable of {ring}; put it in the base ring")
        return ring(
            value if value.parent() is ring else convert(value, polynomial_ring(ground, names))
        )

    # Running formulas.

    def _index(self, lam: Any) -> Parts:
        """Return a partition padded to ``n`` parts."""
        parts = read_partition(lam)
        if len(parts) > self._n:
            raise ValueError(f"{describe(parts)} has more than n = {self._n} parts")
        return pad(parts, self._n)

    def _spans(self, width: int) -> dict[str, range]:
        spans = {stem: range(1, self._reach(stem, width) + 1) for stem in self._sequences}
        require(100 * sum(map(len, spans.values())), "setting up the parameters")
        return spans

    def _values(self, point: Point, width: int) -> Values:
        return Values(self._parameters, point, self._spans(width))

    def _compute(
        self,
        formula: Callable[[Values], list],
        width: int,
        rings: Iterable = (),
        limit: bool = True,
    ) -> list:
        """Return the values of a formula as Sage elements; see :meth:`Parameters.compute`."""
        values = self._parameters.compute(formula, self._spans(width), rings, limit)
        return list(map(to_polynomial, values))

    def _weight(self, v: Values, nu: Parts, mu: Parts, x: Any) -> Any:
        linear = [c0 + c1 * x for c0, c1 in self._branching_factors(v, nu, mu)]
        return v.product([self._branching_constant(v, nu, mu), *linear])

    def _patterns(self, v: Values, lam: Parts, x: Sequence[Any]) -> Walks:
        x = x[::-1] if self._reverse else x
        return branching_walks(v.point, lam, lambda nu, mu: self._weight(v, nu, mu, x[len(mu)]))

    def _value_work(self, point: Point, lam: Parts) -> int:
        strip = 1 + lam[0] + len(lam) // 10
        degree = self._degree(Skew.of(lam)) if self._divides else sum(lam)
        step = 5 * strip * operation_work(point, 0) // 3 + operation_work(point, degree, sum(lam))
        return estimate_branchings(lam) * step

    def _value(self, v: Values, lam: Parts, x: Sequence[Any]) -> Any:
        """Return the value of a member, by the branching rule."""
        instead = "use numbers for the variables and the parameters, or a smaller partition"
        require(self._value_work(v.point, lam), "this value", instead)
        return self._patterns(v, lam, x).total(self._divides)

    def _at_node(self, v: Values, mu: Parts, lam: Parts) -> Any:
        return self._value(v, mu, self._node(v, lam))

    def _read_point(self, x: Any) -> list:
        values = [read_value(value, "the value of a variable") for value in read_list(x, "x")]
        if len(values) != self._n:
            raise ValueError(f"there are {self._n} variables, but {len(values)} values are given")
        return values

    def _route(self, algorithm: str) -> Callable[[Values, Parts, Sequence[Any]], Any]:
        read_choice(algorithm, ["branching"], "algorithm")
        return self._value

    def _evaluate(self, element: FamilyElement, x: Any, algorithm: str, limit: bool = True) -> Any:
        values, route = self._read_point(x), self._route(algorithm)

        def formula(v: Values) -> list:
            v = v if self._divides else v.expanded()
            point = [v.point(value) for value in values]
            return [v.sum(v.point(c) * route(v, self._index(lam), point) for lam, c in element)]

        rings = [value.parent() for value in values] + element._rings()
        try:
            return self._compute(formula, element._width(), rings, limit)[0]
        except ZeroDivisionError as error:
            raise PoleError(f"cannot evaluate {element} at {values}: {error}") from None

    # The public interface.

    def number_of_variables(self) -> Any:
        r"""
        Return `n`.

        EXAMPLES::

            sage: from sage_hook import ShiftedSchurPolynomials
            sage: ShiftedSchurPolynomials(QQ, 3).number_of_variables()
            3
        """
        return ZZ(self._n)

    def node(self, lam: Any) -> list:
        r"""
        Return the point `x(\lambda)`, where the members not contained in `\lambda` vanish.

        EXAMPLES::

            sage: from sage_hook import *
            sage: FactorialSchurPolynomials(QQ, 3).node([3, 1])
            [a6, a3, a1]
            sage: InterpolationMacdonaldPolynomials(QQ, 3).node([3, 1])
            [1/q^3, t/q, t^2]
        """
        parts = self._index(lam)
        return self._compute(lambda v: self._node(v, parts), parts[0] + 1)

    def diagonal_value(self, lam: Any, factored: bool = False) -> Any:
        r"""
        Return `F_\lambda(x(\lambda))`, which is a product.

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: FactorialSchurPolynomials(QQ, 2).diagonal_value([2, 1], factored=True)
            (-a1 + a4) * (-a3 + a4) * (-a1 + a2)
        """
        parts = self._index(lam)
        require(100 * sum(parts), "this product")
        (value,) = self._parameters.compute(
            lambda v: [self._diagonal(v, parts)], self._spans(parts[0] + 1)
        )
        return to_sage(value, True) if factored else to_polynomial(value)

    def binomial(self, lam: Any, mu: Any) -> Any:
        r"""
        Return the generalized binomial coefficient `F_\mu(x(\lambda)) / F_\mu(x(\mu))`.

        EXAMPLES::

            sage: from sage_hook import *
            sage: InterpolationMacdonaldPolynomials(QQ, 1).binomial([3], [1])
            (q^2 + q + 1)/q^2
            sage: ShiftedSchurPolynomials(QQ, 3).binomial([3, 1], [2])
            4
        """
        top, bottom = self._index(lam), read_partition(mu)
        if not contains(top, bottom):
            return self._compute(lambda v: [v.point.zero], 0)[0]
        inner = pad(bottom, self._n)
        return self._compute(
            lambda v: [self._at_node(v, inner, top) / self._diagonal(v, inner)], top[0] + 1
        )[0]

    def _rule(self) -> PieriRule:
        return FamilyRule(self)

    def _identity(
        self, name: str, sides: Sequence[Side], width: int, more: Sequence[str] = ()
    ) -> Identity:
        """Return an identity in the parameters up to ``width``, and in ``more`` variables."""
        point = self._parameters.point(self._spans(width))
        names = (*more, *point.images)
        return Identity._between(name, sides[0], sides[1], names, flatten(point.ring)[0])

    def _variable_names(self) -> tuple[str, ...]:
        return numbered("x", self._n)

    def _at_variables(self, point: Point, width: int) -> tuple[Values, list]:
        return self._values(point, width), [point[name] for name in self._variable_names()]

    def pieri_identity(self, mu: Any) -> Identity:
        r"""
        Return the Pieri rule `p_\mu(x) F_\mu(x) = \sum_\nu C_{\nu/\mu} F_\nu(x)` in the variables.

        The terms of the right side are indexed by the partitions `\nu`.

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: F = FactorialSchurPolynomials(QQ, 2).pieri_identity([1])
            sage: F.verify(), [nu for nu, term in F.rhs_terms()]
            (True, [[2], [1, 1]])
        """
        inner = self._index(mu)
        room, add = tuple(part + 1 for part in inner), STEPS[self._steps].add

        def product(point: Point) -> Any:
            v, x = self._at_variables(point, room[0])
            return self._pieri_factor(v, inner, x) * self._value(v, inner, x)

        def terms(point: Point) -> Iterator[tuple[Any, Any]]:
            v, x = self._at_variables(point, room[0])
            for nu in add(inner, room):
                yield partition(nu), self._pieri_coefficient(v, nu, inner) * self._value(v, nu, x)

        size = 10 * (sum(inner) + self._n)
        sides = (
            Side(product, text="p(x) F_mu(x)", latex=r"p_\mu(x) F_\mu(x)", factors=size),
            Side.of_terms(
                terms, text="sum_nu C F_nu(x)", latex=r"\sum_\nu C_{\nu/\mu} F_\nu(x)", factors=size
            ),
        )
        name = f"Pieri rule for {self._letter}{describe(inner)}"
        return self._identity(name, sides, room[0], self._variable_names())._made_by(
            self, "pieri_identity", trim(inner)
        )

    def hook_identity(self, shape: Any) -> Identity:
        r"""
        Return the hook-type identity for a skew shape with at most `n` rows.

        .. MATH::

            \sum_{\mu = \nu^0 \subset \dots \subset \nu^m = \lambda} \prod_{k < m}
            \frac{C_{\nu^{k+1}/\nu^k}}{p_{\nu^k}(x(\lambda))}
            = \frac{F_\mu(x(\lambda))}{F_\lambda(x(\lambda))}

        The right side is a sum over the tableaux of shape `\mu`, from the branching rule. If the
        given parameters make a `p` vanish, the error names the shape `\lambda/\nu`.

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
        skew = read_shape(shape)
        width = self._index(skew.outer)[0] + 1
        sides = self._rule()._side(skew), node_ratio(self, skew)
        name = f"{self._title.rsplit(' ', 1)[0]} identity for {skew}"
        return self._identity(name, sides, width)._made_by(self, "hook_identity", tuple(skew))
