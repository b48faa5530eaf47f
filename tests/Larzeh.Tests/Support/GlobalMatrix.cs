using System.Numerics;
using Larzeh.MomentTensors;
using MathNet.Numerics.LinearAlgebra;

namespace Larzeh.Tests.Support;

/// <summary>
/// The scalar twin of <see cref="StackKernel{T}"/>, in doubles and by another method: one linear system for the amplitudes of
/// plain P and S waves in every layer, with the source as one more interface.
/// </summary>
internal static class GlobalMatrix
{
    /// <summary>In the order of <see cref="Term"/>.</summary>
    public static Complex[] Terms(Medium[] model, double depthKm, double k)
    {
        int source = Array.FindIndex(model, medium => depthKm < medium.BottomKm);
        Medium own = model[source];
        Medium[] media = [.. model[..source], own with { BottomKm = depthKm }, own with { TopKm = depthKm }, .. model[(source + 1)..]];
        Complex[][] psv = Surface(media, source, 2, medium => PsvWaves(medium, k)),
            sh = Surface(media, source, 1, medium => ShWaves(medium, k));
        var (uu, wu, us, ws, vv, vt) = (
            psv[0][0] / own.Rigidity,
            psv[0][1] / own.Rigidity,
            k * psv[2][0],
            k * psv[2][1],
            sh[0][0] / own.Rigidity,
            k * sh[1][0]
        );
        return
        [
            Axial(1, 1, 1),
            Axial(1, -1, 2),
            (uu + vv) / 2,
            Axial(0, 1, 1),
            Axial(0, -1, 2),
            wu,
            (us + vt) / 2,
            ws,
            (uu - vv) / 2,
            (us - vt) / 2,
        ];

        Complex Axial(int component, double mxx, double mzz) =>
            (mzz * own.Gamma / own.Rigidity * psv[1][component]) + (k * (mxx - ((1 - (2 * own.Gamma)) * mzz)) * psv[2][component]);
    }

    /// <summary>Displacements and tractions of each wave, with its rate of fading; those that go down come first.</summary>
    private static (Complex[] Field, Complex Rate)[] PsvWaves(Medium medium, double k)
    {
        Complex a = Complex.Sqrt((k * k) - (medium.Gamma * medium.SquaredS)),
            b = Complex.Sqrt((k * k) - medium.SquaredS),
            mu = medium.Rigidity;
        Complex even = mu * ((2 * k * k) - medium.SquaredS);
        return
        [
            ([k, -a, -2 * mu * k * a, even], a),
            ([-b, k, even, -2 * mu * k * b], b),
            ([k, a, 2 * mu * k * a, even], a),
            ([b, k, even, 2 * mu * k * b], b),
        ];
    }

    private static (Complex[] Field, Complex Rate)[] ShWaves(Medium medium, double k)
    {
        var b = Complex.Sqrt((k * k) - medium.SquaredS);
        return [([1, -medium.Rigidity * b], b), ([1, medium.Rigidity * b], b)];
    }

    /// <summary>The surface's displacements for a unit jump in each element of the field, across the bottom of one layer.</summary>
    private static Complex[][] Surface(Medium[] media, int source, int n, Func<Medium, (Complex[] Field, Complex Rate)[]> wavesOf)
    {
        int size = (2 * n * media.Length) - n;
        Matrix<Complex> system = Matrix<Complex>.Build.Dense(size, size),
            top = Matrix<Complex>.Build.Dense(n, size);
        foreach (var (layer, medium) in media.Index())
        {
            bool isLast = layer == media.Length - 1;
            foreach (var (wave, (field, rate)) in wavesOf(medium).Take(isLast ? n : 2 * n).Index())
            {
                Complex across = isLast ? 0 : Complex.Exp(-rate * (medium.BottomKm - medium.TopKm));
                for (int i = 0, column = (2 * n * layer) + wave; i < 2 * n; i++)
                {
                    int row = (2 * n * layer) - n + i;
                    (row < 0 ? top : system)[row < 0 ? i : row, column] = field[i] * (wave < n ? 1 : across);
                    if (!isLast)
                        system[row + (2 * n), column] = -field[i] * (wave < n ? across : 1);
                }
            }
        }

        var factors = system.LU();
        return
        [
            .. Enumerable
                .Range(0, 2 * n)
                .Select(jump =>
                    (
                        top
                        * factors.Solve(
                            MathNet.Numerics.LinearAlgebra.Vector<Complex>.Build.Dense(size, i => i == (2 * n * source) + n + jump ? 1 : 0)
                        )
                    ).ToArray()
                ),
        ];
    }
}
