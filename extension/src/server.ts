// The language server's own process, and its worker thread, both start here.
import { runServer } from "@ibd/server";

runServer();
