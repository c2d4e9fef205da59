/* Measures how long an emulator takes to start and to end. */

int main(void)
{
    return 0;
}
