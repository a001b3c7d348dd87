//go:build unix

package e2e_test

import (
	"crypto/rand"
	"fmt"
	"maps"
	"net"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"

	"github.com/relaxfix/relaxfix/internal/dev/testkit"
)

// A requeued task waits for cred_expire, which is two minutes by default.
const slurmConfig = `ClusterName=test
SlurmctldHost=HOST(127.0.0.1)
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmUser=root
AuthInfo=socket=DIR/munge.socket,cred_expire=5
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
ReturnToService=2
MaxArraySize=4
StateSaveLocation=DIR/state
SlurmdSpoolDir=DIR/spool
SlurmctldPidFile=DIR/slurmctld.pid
SlurmdPidFile=DIR/slurmd.pid
NodeName=HOST NodeAddr=127.0.0.1 CPUs=2
PartitionName=short Nodes=HOST Default=YES State=UP
`

func freePort() int {
	listener := testkit.Must(net.Listen("tcp", "127.0.0.1:0"))
	defer listener.Close()
	return listener.Addr().(*net.TCPAddr).Port
}

// startSlurm starts a private one-node Slurm on loopback, for as long as the test lasts.
func startSlurm(t *testing.T) {
	for _, program := range words("munged slurmctld slurmd sbatch") {
		if _, err := exec.LookPath(program); err != nil || os.Getuid() != 0 {
			testkit.Lacks(t, "Slurm, which needs root and the packages slurmctld, slurmd, slurm-client and munge")
		}
	}
	folder := testkit.Must(os.MkdirTemp("", "slurm-")) // short, for the socket
	t.Cleanup(func() { _ = os.RemoveAll(folder) })
	host, _, _ := strings.Cut(testkit.Must(os.Hostname()), ".")
	write(folder+"/slurm.conf", strings.NewReplacer("HOST", host, "DIR", folder).Replace(slurmConfig)+fmt.Sprintf("SlurmctldPort=%d\nSlurmdPort=%d\n", freePort(), freePort()))
	write(folder+"/munge.key", rand.Text()+rand.Text())
	t.Setenv("SLURM_CONF", folder+"/slurm.conf")
	daemon := func(command string) {
		arguments := words(strings.ReplaceAll(command, "DIR", folder))
		cmd, log := exec.Command(arguments[0], arguments[1:]...), testkit.Must(os.Create(folder+"/"+arguments[0]+".out"))
		cmd.Stdout, cmd.Stderr = log, log
		testkit.Check(cmd.Start())
		t.Cleanup(func() {
			_ = cmd.Process.Signal(syscall.SIGTERM)
			if _ = cmd.Wait(); t.Failed() {
				t.Log(read(log.Name()))
			}
		})
	}
	daemon("munged --foreground --force --key-file DIR/munge.key --socket DIR/munge.socket --pid-file DIR/munged.pid --log-file DIR/munged.log --seed-file DIR/munged.seed")
	testkit.Eventually(t, "munged listens", func() bool { return len(glob(folder+"/munge.socket")) > 0 })
	daemon("slurmctld -D")
	daemon("slurmd -D")
	testkit.Eventually(t, "the node is idle", func() bool { return slurm("sinfo -h -o %t") == "idle" })
	t.Cleanup(func() {
		slurm("scancel --partition short")
		testkit.Eventually(t, "the queue is empty", func() bool { return slurm("squeue -h") == "" })
	})
}

// slurm runs one of Slurm's commands. Its effect is what the test checks.
func slurm(command string) string {
	output, _ := exec.Command(words(command)[0], words(command)[1:]...).Output()
	return strings.TrimSpace(string(output))
}

func TestAStudyOnSlurmSurvivesCancelsAndRequeues(t *testing.T) {
	workspace(t, "highs")
	startSlurm(t)
	write("study.toml", fmt.Sprintf("instances = ['examples/bakery.json', 'examples/nested.json']\nstrategy = ['rf1', 'rf4', 'rf5']\nseed = [1, 2]\ntime_limit = '10m'\nsolver = %q\n"+
		"[slurm]\npartition = 'short'\nruns_per_task = 2\nsetup = ['echo set up >> setups']\nsbatch = ['--comment=test']\n", stallingSolver("3")))
	const out = `it's "a" $HOME; ` + "`x`"
	type sent struct {
		Runs   int
		Arrays []struct{ Job string }
	}
	submit := func(flags string) sent {
		return decode[sent](relaxfix(t, 0, words("batch submit study.toml --json "+flags, "--out", out)...))
	}

	first := submit("--throttle 2")
	if first.Runs != 12 || len(first.Arrays) != 2 {
		t.Fatalf("six tasks make two arrays, but got %+v", first)
	}
	waitFor := func(what string, want counts) {
		testkit.Eventually(t, what, func() bool { return status(t, out) == want })
	}
	waitFor("two tasks stall", counts{Runs: 12, Running: 2, Queued: 10})
	testkit.Eventually(t, "both have a stalled solver", func() bool {
		return strings.Count(read("setups"), "\n") == 2 && len(glob("stalled")) > 0 && strings.Count(read("stalled"), "\n") == 2
	})
	if again := submit(""); again.Runs != 0 {
		t.Errorf("%d queued runs were sent again", again.Runs)
	}

	job := first.Arrays[0].Job
	slurm("scancel " + first.Arrays[1].Job + "_1")
	slurm("scontrol requeue " + job + "_0")
	// The signal arrives at once, but scancel then retries for minutes on the task that has requeued itself.
	slurm("timeout 2 scancel --batch --signal=USR1 " + job + "_1")
	testkit.Eventually(t, "the other two tasks run", func() bool {
		return strings.Count(slurm("squeue -h -r -t RUNNING -o %i"), job+"_") == 2 && strings.Count(read("setups"), "\n") >= 4 && status(t, out).Running == 2
	})
	slurm("scancel " + job + "_2")
	testkit.Check(os.Remove("stall"))
	slurm("scontrol requeue " + job + "_3")
	waitFor("the queue drains", counts{Runs: 12, Done: 8, Failed: 2, Missing: 2})
	if text := relaxfix(t, 0, "batch", "status", out); !strings.Contains(text, "CANCELLED") {
		t.Errorf("the status does not say why:\n%s", text)
	}
	if log := read(glob(out + "/slurm/0001/logs/*-1_1.log")[0]); !strings.Contains(log, "goes back in the queue") {
		t.Errorf("the warned task's log:\n%s", log)
	}

	if again := submit(""); again.Runs != 4 {
		t.Errorf("%d runs were sent again, not the 4 cancelled ones", again.Runs)
	}
	waitFor("all is done", counts{Runs: 12, Done: 12})
	relaxfix(t, 0, words("batch run study.toml --out here")...)
	if got, want := objectives(t, out), objectives(t, "here"); !maps.Equal(got, want) {
		t.Errorf("on Slurm %v\nhere %v", got, want)
	}
}
