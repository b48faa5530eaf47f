using Larzeh.Numerics;
using MathNet.Numerics.LinearAlgebra.Double;

namespace Larzeh.Tests.Numerics;

public class EventEliminationTests
{
    [Fact]
    public void Eliminating_event_by_event_gives_the_solution_of_the_whole_system()
    {
        const int Events = 6,
            Rows = 9,
            Shared = 7,
            Own = 3;
        var random = new RandomStream(5);
        var (whole, data) = (new DenseMatrix(Events * (Rows + Own), Shared + (Events * Own)), new DenseVector(Events * (Rows + Own)));
        var system = new EventElimination(Shared, Own);
        var responses = new List<EventResponse>();
        for (int quake = 0, row = 0; quake < Events; quake++)
        {
            for (int i = 0; i < Rows; i++, row++)
            {
                int[] columns = [.. Enumerable.Range(0, Shared).Where(column => column != quake && random.Uniform() < 0.5)];
                double[] own = Normals(Own),
                    shared = Normals(columns.Length);
                double residual = random.Normal(),
                    root = random.Uniform(0.5, 2);
                system.Add(own, columns, shared, residual, root * root);
                foreach (var (column, value) in columns.Concat(Enumerable.Range(Shared + (quake * Own), Own)).Zip(shared.Concat(own)))
                    whole[row, column] = root * value;
                data[row] = root * residual;
            }

            responses.Add(system.Eliminate([0.25, 0.25, 0.25]));
            for (int i = 0; i < Own; i++)
                whole[row++, Shared + (quake * Own) + i] = 0.5;
        }

        double[] found = [.. system.Matrix().Solve(system.Right())];
        Assert.Equal(
            whole.QR().Solve(data),
            [.. found, .. responses.SelectMany(response => Enumerable.Range(0, Own).Select(i => response.Own(i, found)))],
            (a, b) => Math.Abs(a - b) < 1e-9
        );

        double[] Normals(int count) => [.. Enumerable.Range(0, count).Select(_ => random.Normal())];
    }
}
