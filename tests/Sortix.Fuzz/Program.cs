using SharpFuzz;
using Sortix.Fuzz;

// The script "run" starts this, in a sandbox.
using var bench = new Bench();
switch (args)
{
    case ["seed", var target, var folder]:
        Seeds.Write(target, folder, bench);
        return 0;
    case ["fuzz"]:
        // In a process of its own, so that fuzzing goes on after a hang or a stack overflow.
        Fuzzer.OutOfProcess.Run(input => bench.Run(Case.Read(input), TextWriter.Null));
        return 0;
    case ["replay"]:
        bench.Run(Case.Read(Console.OpenStandardInput()), Console.Error);
        return 0;
    default:
        Console.Error.WriteLine("Start this with tests/Sortix.Fuzz/run.");
        return 2;
}
