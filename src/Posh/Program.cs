using Posh.Text;
using Posh.Unix;

ByteString[] arguments = ProcessImage.Arguments;
ProcessImage.RestoreEnvironment();
Descriptor.Write(Descriptor.StandardOutput, ByteString.Join(" "u8, arguments) + $" {Terminal.GetForegroundGroup(0)} {Signal.NameOf(2)}\n");
if (Processes.Fork() == 0)
{
    GC.Collect();
    Processes.Exit(3);
}

Processes.WaitForAny(true, out WaitStatus status);
Processes.Exit(status.ExitStatus);
