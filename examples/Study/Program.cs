// Checks and runs a study file with the library, as larzeh check and larzeh run do: Study STUDY_FILE OUT_FOLDER
using Larzeh.Findings;
using Larzeh.Workflows.Studies;

if (args is not [string path, string output])
{
    Console.Error.WriteLine("Usage: Study STUDY_FILE OUT_FOLDER. 'larzeh demo' and 'larzeh init' each write a study file.");
    return 2;
}

// Opening reads the inputs and plans the steps. It gathers every problem, each with its line.
Study study = Study.Open(path, output);
foreach (StudyProblem problem in study.Problems)
    Console.Error.WriteLine(problem);
if (study.Problems.Count > 0)
    return 2;

// What the steps would leave out or assume does not keep them from running.
foreach (FindingGroup group in study.Check())
    Console.WriteLine($"{group.Code.Severity}: {group}");

// A step whose settings, inputs and results are as an earlier run left them is not computed again.
StudyResult result = study.Run(new() { StepEnded = step => Console.WriteLine($"[{step.Step.Name}] {step.Outcome} {step.Verdict}") });

// A step that fails on its data stops only those that need it.
foreach (StepResult step in result.Steps.Where(step => step.Failure is not null))
    Console.Error.WriteLine($"[{step.Step.Name}] {step.Failure!.Message}");

// The study lists each doubt once, under the step in which it arose.
foreach (FindingGroup doubt in result.Findings)
    Console.WriteLine($"Doubt: {doubt}");
Console.WriteLine($"Verdict: {result.Verdict}");
Console.WriteLine($"Report: {result.ReportPath}");
return result.IsComplete ? 0 : 1;
