package dev.sightline.planner.steering;

import dev.sightline.api.SetupException;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/**
 * Solves the continuous algebraic Riccati equation {@code A'P + PA - P B R^-1 B'P + Q = 0} by the matrix sign function
 * of its Hamiltonian.
 */
final class Riccati {
    private static final int MAX_ITERATIONS = 100;
    private static final double TOLERANCE = 1e-13;

    private Riccati() {}

    /** The gain {@code K = R^-1 B'P} of the regulator {@code u = -K x}. */
    static DMatrixRMaj gain(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj q, DMatrixRMaj r) {
        return times(times(inverse(r), transpose(b)), solve(a, b, q, r));
    }

    /** The stabilising solution P. */
    static DMatrixRMaj solve(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj q, DMatrixRMaj r) {
        int n = a.numRows;
        DMatrixRMaj hamiltonian = new DMatrixRMaj(2 * n, 2 * n);
        CommonOps_DDRM.insert(a, hamiltonian, 0, 0);
        CommonOps_DDRM.insert(negated(times(times(b, inverse(r)), transpose(b))), hamiltonian, 0, n);
        CommonOps_DDRM.insert(negated(q), hamiltonian, n, 0);
        CommonOps_DDRM.insert(negated(transpose(a)), hamiltonian, n, n);

        // The stable subspace [I; P] is the null space of sign(H) + I.
        DMatrixRMaj shifted = CommonOps_DDRM.add(sign(hamiltonian), CommonOps_DDRM.identity(2 * n), null);
        DMatrixRMaj p = new DMatrixRMaj(n, n);
        if (!CommonOps_DDRM.solve(
                CommonOps_DDRM.extract(shifted, 0, 2 * n, n, 2 * n),
                negated(CommonOps_DDRM.extract(shifted, 0, 2 * n, 0, n)),
                p)) {
            throw unstabilisable();
        }
        return p;
    }

    private static DMatrixRMaj sign(DMatrixRMaj matrix) {
        DMatrixRMaj z = matrix;
        for (int i = 0; i < MAX_ITERATIONS; i++) {
            DMatrixRMaj next = CommonOps_DDRM.add(0.5, z, 0.5, inverse(z), null);
            if (NormOps_DDRM.normF(CommonOps_DDRM.subtract(next, z, null)) <= TOLERANCE * NormOps_DDRM.normF(next)) {
                return next;
            }
            z = next;
        }
        throw unstabilisable();
    }

    private static DMatrixRMaj inverse(DMatrixRMaj matrix) {
        DMatrixRMaj inverse = matrix.createLike();
        if (!CommonOps_DDRM.invert(matrix, inverse) || !Double.isFinite(CommonOps_DDRM.elementSumAbs(inverse))) {
            throw unstabilisable();
        }
        return inverse;
    }

    private static DMatrixRMaj times(DMatrixRMaj left, DMatrixRMaj right) {
        return CommonOps_DDRM.mult(left, right, null);
    }

    private static DMatrixRMaj transpose(DMatrixRMaj matrix) {
        return CommonOps_DDRM.transpose(matrix, null);
    }

    private static DMatrixRMaj negated(DMatrixRMaj matrix) {
        return CommonOps_DDRM.changeSign(matrix, null);
    }

    private static SetupException unstabilisable() {
        return new SetupException(
                "lqr steering cannot stabilise the planning model at cruise speed: its Riccati equation has no solution");
    }
}
